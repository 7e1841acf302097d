namespace PureQueue;

/// <summary>
/// A level integrated over each period. A spell is kept as its two ends, so it costs the same however many periods or
/// cycles it covers.
/// </summary>
internal sealed class PeriodAreas(PeriodGrid grid)
{
    private Ends[] ends = [];

    // The weights of all ends, each times the whole cycles before it.
    private double cycles;

    public void AddSpell(double from, double to, double level = 1)
    {
        if (to <= from)
            return;
        AddEnd(to, level);
        AddEnd(from, -level);
    }

    public double[] Areas(int count)
    {
        var areas = new double[Math.Max(count, ends.Length)];

        // An end covers all of each period before its own.
        var covering = cycles;
        for (var index = areas.Length - 1; index >= 0; index--)
        {
            var here = index < ends.Length ? ends[index] : default;
            areas[index] = Math.Max(0, covering * grid.Length + here.Offset);
            covering += here.Weight;
        }

        return areas[..count];
    }

    public PeriodAreas Copy() => new(grid) { ends = [.. ends], cycles = cycles };

    public void Store(Archive archive)
    {
        cycles = archive.Number(cycles);
        ends = archive.List(ends, each => new(archive.Number(each.Weight), archive.Number(each.Offset)));
    }

    private void AddEnd(double date, double weight)
    {
        var passed = grid.Passed(date);
        var index = grid.IndexOf(date);
        if (index >= ends.Length)
            Array.Resize(ref ends, Math.Max(index + 1, 2 * ends.Length));
        ends[index].Weight += weight;
        ends[index].Offset += weight * (date - passed * grid.Length);
        if (grid.InCycle is { } count)
            cycles += weight * Math.Floor(passed / count);
    }

    /// <summary>
    /// The sum of the weights of the ends in a period, and of each times how far into it the end lies.
    /// </summary>
    private record struct Ends(double Weight, double Offset);
}
