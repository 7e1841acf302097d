namespace PureQueue;

/// <summary>
/// A level over time, such as a queue's length, in a fixed number of bins. It is told each rise and fall, in any order.
/// The bins double in width whenever the run outgrows them, so its size does not depend on the run's length.
/// </summary>
internal sealed class Curve(int count, double start)
{
    // For each bin: the sum of the changes in it, and of each change times how far into the bin it came.
    private readonly (double Change, double Moment)[] bins = new (double, double)[count];
    private double width = 1e-12;

    public void Add(double date, double change)
    {
        var offset = Math.Max(0, date - start);
        if (offset >= width * count)
            Cover(offset);
        var bin = Math.Min((int)(offset / width), count - 1);
        bins[bin] = (bins[bin].Change + change, bins[bin].Moment + change * (offset - bin * width));
    }

    /// <summary>Adds one customer from a date until another.</summary>
    public void AddSpell(double from, double to)
    {
        if (to <= from)
            return;
        Add(from, 1);
        Add(to, -1);
    }

    public Curve Copy()
    {
        var copy = new Curve(count, start) { width = width };
        bins.CopyTo(copy.bins, 0);
        return copy;
    }

    /// <summary>The mean level in each of so many equal parts of the time from the start to a date, after which nothing was added.</summary>
    public double[] Means(double end, int parts)
    {
        var span = end - start;
        if (!(span > 0))
            return new double[parts];
        Cover(span);
        var (areas, level) = (new double[count + 1], 0.0);
        for (var bin = 0; bin < count; bin++)
            areas[bin + 1] =
                areas[bin]
                + (
                    bin * width > span
                        ? 0
                        : (level += bins[bin].Change) * Math.Min(width, span - bin * width) - bins[bin].Moment
                );

        double AreaTo(double offset)
        {
            var bin = Math.Min((int)(offset / width), count - 1);
            var length = Math.Min(width, span - bin * width);
            return length > 0 ? double.Lerp(areas[bin], areas[bin + 1], (offset - bin * width) / length) : areas[bin];
        }

        return
        [
            .. Enumerable
                .Range(0, parts)
                .Select(part =>
                    Math.Max(0, (AreaTo(span * (part + 1) / parts) - AreaTo(span * part / parts)) * parts / span)
                ),
        ];
    }

    private void Cover(double offset)
    {
        for (; offset >= width * count; width *= 2)
        {
            for (var bin = 0; bin < count; bin++)
            {
                var (first, second) = 2 * bin + 1 < count ? (bins[2 * bin], bins[2 * bin + 1]) : default;
                bins[bin] = (first.Change + second.Change, first.Moment + second.Moment + second.Change * width);
            }
        }
    }
}
