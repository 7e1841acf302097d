namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>
    /// The time until the first of some times of a cycle, such as a closing or a ward round. Its moments are not known.
    /// </summary>
    /// <param name="times">The times, from 0 to the length of the cycle.</param>
    /// <param name="every">That length.</param>
    /// <param name="after">
    /// How long must pass first; null for no time. A time of the cycle that falls just then will do.
    /// </param>
    public static Distribution Until(IEnumerable<double> times, double every, Distribution? after)
    {
        var listed = times.ToSeq();
        Require.All(
            Require.Each(listed, Require.NonNegative, nameof(times))
                ?? Require.That(
                    !listed.Any(time => time > every),
                    nameof(times),
                    "must lie within one cycle, from 0 to every"
                ),
            Require.Positive(every),
            Require.Drawable(after)
        );
        return new UntilDistribution(listed.Order().ToSeq(), every, after);
    }
}

internal sealed record UntilDistribution(Seq<double> Times, double Every, Distribution? After) : UnknownDistribution
{
    // A date that was reached by adding such a time may lie just past it.
    private const double Slack = 1e-14;

    internal override Seq<Distribution> Parts => After is null ? default : new([After]);

    internal override Spec Describe() => new("until", ("times", Times), ("every", Every), ("after", After));

    internal override double Sample(ref Draws draws)
    {
        var delay = After?.Sample(ref draws) ?? 0;
        if (!(delay >= 0 && double.IsFinite(delay)))
            return delay;
        return Math.Max(0, FirstFrom((draws.Time + delay) * (1 - Slack)) - draws.Time);
    }

    /// <summary>A gap ends at the next time, and not at the one at which it starts.</summary>
    internal override double NextArrival(ref Draws draws, long ordinal, double demand)
    {
        var earliest = draws.Time + (After?.Sample(ref draws) ?? 0);
        return FirstFrom(ordinal > 0 && earliest == draws.Time ? Math.BitIncrement(earliest * (1 + Slack)) : earliest);
    }

    private double FirstFrom(double date)
    {
        // The last time of the cycle before may be this very date.
        var cycle = Math.Max(0, Math.Ceiling(date / Every) - 1);
        var next = Times.Items.FirstAtLeast(date - cycle * Every);
        return next < Times.Count ? cycle * Every + Times[next] : (cycle + 1) * Every + Times[0];
    }
}
