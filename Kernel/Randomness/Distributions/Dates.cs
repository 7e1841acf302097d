namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>
    /// Arrivals at exactly these dates, in any order, and then no more. The moments reported are those of the gaps.
    /// </summary>
    public static Distribution Dates(IEnumerable<double> values) =>
        new DatesDistribution(Require.Times(values).Order().ToSeq());
}

internal sealed record DatesDistribution(Seq<double> Ascending)
    : ListedDistribution(Ascending.Select((date, i) => date - (i == 0 ? 0 : Ascending[i - 1])).ToSeq())
{
    internal override bool IsArrivalProcess => true;

    internal override bool IsRenewal => false;

    internal override Spec Describe() => new("dates", ("values", Ascending));

    internal override double Sample(ref Draws draws) =>
        throw new InvalidOperationException("\"dates\" can only be a node's arrivals.");

    // With a time resolution the clock may already have been rounded past the next date.
    internal override double NextArrival(ref Draws draws, long ordinal, double demand) =>
        ordinal < Ascending.Count ? Math.Max(Ascending[(int)ordinal], draws.Time) : double.PositiveInfinity;

    internal override long OrdinalAt(double time, long reached) => Ascending.Items.FirstAtLeast(time);
}
