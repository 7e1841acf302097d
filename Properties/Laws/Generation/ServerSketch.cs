namespace PureQueue.Properties;

/// <summary>Makes the servers of one network's nodes, and the sizes of its pools.</summary>
internal sealed class ServerSketch(Palette palette)
{
    private readonly Dice dice = palette.Dice;
    private readonly TimeSketch times = palette.Times;

    public Servers ForNode()
    {
        var ticks = dice.Between(1, 3);
        var offset = dice.Chance(0.3) ? times.Round(1.3) : 0;
        if (palette.Has(Features.Sharing, 0.3))
            return Servers.ProcessorSharing(dice.Chance(0.3) ? Servers.Unlimited : SomeServers(), dice.OneOf(1, 1, 2));
        if (palette.Has(Features.Slots, 0.35))
            return Slots(ticks, offset);
        if (palette.Has(Additions.Staffing, 0.4))
            return Staffing(ticks + 1, SomePreemption(last: Preemption.Resample));
        return palette.Has(Features.Shifts, 0.5) ? Shifts(ticks, offset) : Number();
    }

    public Servers ForPool() =>
        palette.Has(Additions.Staffing, 0.4) ? Staffing(dice.Between(2, 4), preemption: null) : Number();

    private Servers Number() =>
        palette.Has(Features.InfiniteServers, 0.15)
            ? Servers.Infinite
            : Servers.Fixed(palette.Has(Features.Zeros, 0.05) ? 0 : SomeServers());

    private int SomeServers() => dice.Between(1, palette.Shape.MostServers);

    private Servers Slots(int count, double offset)
    {
        var capacitated = dice.Chance(0.6);
        var dates = times.Dates(count, step: 1);
        var sizes = Sizes(count);
        return Servers.Slotted(
            dates,
            sizes,
            offset,
            capacitated,
            capacitated ? SomePreemption(last: Preemption.Resample) : null
        );
    }

    private Servers Shifts(int count, double offset)
    {
        var ends = times.Dates(count, step: 3);
        return Servers.Schedule(ends, Counts(count), offset, SomePreemption(last: Preemption.Reroute));
    }

    private Servers Staffing(int count, Preemption? preemption)
    {
        var ends = times.Dates(count, step: 2).ToArray();
        if (dice.Chance(0.25))
            ends[^1] = double.PositiveInfinity;
        return Servers.Staffing(ends, Counts(count), preemption);
    }

    private List<int> Counts(int count) =>
        Sizes(count).ConvertAll(size => palette.Has(Features.InfiniteServers, 0.1) ? Servers.Unlimited : size);

    /// <summary>The last size is seldom 0, so that most timetables serve someone.</summary>
    private List<int> Sizes(int count)
    {
        int Size(int number) =>
            number == count && !palette.Has(Features.Zeros, 0.2)
                ? SomeServers()
                : dice.Between(0, palette.Shape.MostServers);
        return [.. Enumerable.Range(1, count).Select(Size)];
    }

    private Preemption? SomePreemption(Preemption last) =>
        palette.Has(Features.Preemption, 0.7) ? (Preemption)dice.Between(0, (int)last) : null;
}
