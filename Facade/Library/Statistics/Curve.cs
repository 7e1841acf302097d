using System.Runtime.CompilerServices;

namespace PureQueue;

/// <summary>
/// A level over time, such as a queue's length, in a fixed number of bins. It is told each rise and fall, in any order.
/// The bins double in width whenever the run outgrows them, so its size does not depend on the run's length.
/// </summary>
internal sealed class Curve(int count, double start)
{
    private readonly Bin[] bins = new Bin[count];
    private double width = 1e-12;
    private bool isEmpty = true;
    private Extent latest;

    /// <summary>Adds a rise or a fall, and gives its bin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(double date, double change)
    {
        var offset = double.MaxNative(0, date - start);
        if (offset >= width * count)
            Cover(offset);
        isEmpty = false;
        var index = IndexOf(offset);
        bins[index].Change += change;
        bins[index].Moment += change * (offset - index * width);
        return index;
    }

    /// <summary>Adds one customer from a date until another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddSpell(double from, double to)
    {
        // Most spells lie within the bin in which the last one ended, and leave its level as it was.
        if (from >= latest.From && to < latest.To)
            bins[latest.Index].Moment += from - to;
        else
            AddAcrossBins(from, to);
    }

    public Curve Copy()
    {
        var copy = new Curve(count, start) { width = width, isEmpty = isEmpty };
        bins.CopyTo(copy.bins, 0);
        return copy;
    }

    /// <summary>
    /// The mean level in each of so many equal parts of the time from the start to a date, after which nothing was
    /// added.
    /// </summary>
    public double[] Means(double end, int parts) =>
        Array.ConvertAll(SignedMeans(end, parts), mean => Math.Max(0, mean));

    /// <summary>The same, for a level that can be negative.</summary>
    public double[] SignedMeans(double end, int parts)
    {
        var span = end - start;
        if (!(span > 0))
            return new double[parts];
        Cover(span);
        var areas = AreasBeforeBins(span);

        double AreaBefore(int part)
        {
            var offset = span * part / parts;
            var index = IndexOf(offset);
            var length = LengthOf(index, span);
            return length > 0
                ? double.Lerp(areas[index], areas[index + 1], (offset - index * width) / length)
                : areas[index];
        }

        return [.. Enumerable.Range(0, parts).Select(part => (AreaBefore(part + 1) - AreaBefore(part)) * parts / span)];
    }

    [MethodImpl(Compiled.Hot)]
    private void AddAcrossBins(double from, double to)
    {
        if (to > from)
            Add(from, 1);
        var index = Add(to, to > from ? -1 : 0);
        latest = new(index, start + index * width, start + (index + 1) * width);
    }

    private int IndexOf(double offset) => Math.Min(double.ConvertToIntegerNative<int>(offset / width), count - 1);

    /// <summary>How much of a bin lies within the span; negative if it lies beyond.</summary>
    private double LengthOf(int index, double span) => Math.Min(width, span - index * width);

    private double[] AreasBeforeBins(double span)
    {
        var areas = new double[count + 1];
        var level = 0.0;
        for (var index = 0; index < count; index++)
        {
            level += bins[index].Change;
            var length = LengthOf(index, span);
            areas[index + 1] = areas[index] + (length < 0 ? 0 : level * length - bins[index].Moment);
        }

        return areas;
    }

    private void Cover(double offset)
    {
        while (offset >= width * count)
            Widen();
    }

    private void Widen()
    {
        if (!isEmpty)
            MergePairs();
        width *= 2;
        latest = default;
    }

    private void MergePairs()
    {
        for (var index = 0; index < count / 2; index++)
        {
            var first = bins[2 * index];
            var second = bins[2 * index + 1];
            bins[index] = new(first.Change + second.Change, first.Moment + second.Moment + second.Change * width);
        }

        bins.AsSpan(count / 2).Clear();
    }

    /// <summary>The sum of the changes in a bin, and of each change times how far into the bin it came.</summary>
    private record struct Bin(double Change, double Moment);

    /// <summary>A bin and its dates.</summary>
    private readonly record struct Extent(int Index, double From, double To);
}
