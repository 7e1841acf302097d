namespace PureQueue;

/// <summary>
/// A distribution of times or batch sizes. It is plain data: it holds no generator or position, compares by value, and
/// serves any number of nodes and runs. A moment that is not known, as for a function, is NaN.
/// </summary>
public abstract partial record Distribution
{
    private protected Distribution() { }

    /// <summary>The mean.</summary>
    public abstract double Mean { get; }

    /// <summary>The variance.</summary>
    public abstract double Variance { get; }

    /// <summary>
    /// The least value at or below which half the draws fall. For arithmetic and Poisson intervals it is good to about
    /// three digits.
    /// </summary>
    public double Median => Quantile(0.5);

    /// <summary>The lower end of the range.</summary>
    public virtual double Minimum => 0;

    /// <summary>The upper end of the range, which may be infinite.</summary>
    public virtual double Maximum => double.PositiveInfinity;

    /// <summary>The distributions that this one is made of.</summary>
    internal virtual Seq<Distribution> Parts => default;

    /// <summary>Whether a draw calls a user's function.</summary>
    internal virtual bool HasFunction => Parts.Any(part => part.HasFunction);

    /// <summary>The names of the customer's attributes that a draw may read.</summary>
    internal virtual IEnumerable<string> AttributesRead => Parts.SelectMany(part => part.AttributesRead);

    /// <summary>Whether <see cref="Cdf"/> is exact, and quick enough to integrate.</summary>
    internal virtual bool HasExactCdf => Parts.All(part => part.HasExactCdf);

    /// <summary>Whether this is a whole arrival process, which has no meaning as a time or a size.</summary>
    internal virtual bool IsArrivalProcess => false;

    /// <summary>Whether draws are independent of the date and of each other, as theory assumes.</summary>
    internal virtual bool IsRenewal => Parts.All(part => part.IsRenewal);

    /// <summary>Whether every draw is a whole number, or null if that cannot be told.</summary>
    internal virtual bool? IsWhole => false;

    /// <summary>The name and parameters, as in a model file.</summary>
    public sealed override string ToString() => Describe().ToString();

    internal abstract Spec Describe();

    internal abstract double Sample(ref Draws draws);

    /// <summary>
    /// The keyed source's draw for each key, with that of a purpose added. It is for a distribution that
    /// <see cref="IsRenewal"/>.
    /// </summary>
    internal virtual void SampleEach(ReadOnlySpan<ulong> keys, ulong purpose, Span<double> values)
    {
        var none = default(Chance);
        for (var i = 0; i < keys.Length; i++)
        {
            var draws = new Draws(ref none, keys[i] + purpose, place: 0, time: 0, context: null);
            values[i] = Sample(ref draws);
        }
    }

    internal abstract double Cdf(double x);

    /// <summary>
    /// The date of a stream's arrival of this ordinal (from 0), drawn at the date of the one before. The demand is a
    /// factor on its rate. Infinity ends the stream.
    /// </summary>
    internal virtual double NextArrival(ref Draws draws, long ordinal, double demand) =>
        draws.Time + AtDemand(Sample(ref draws), demand);

    /// <summary>A gap when rates are multiplied by a demand. A division is slow, and most models have none.</summary>
    private protected static double AtDemand(double gap, double demand) => demand == 1 ? gap : gap / demand;

    /// <summary>The ordinal at which a stream starts when it replaces another at <paramref name="time"/>.</summary>
    internal virtual long OrdinalAt(double time, long reached) => reached;

    /// <summary>The mean of 1/X to this power, for quotients.</summary>
    internal virtual double ReciprocalMoment(int power) =>
        Minimum > 0 ? Grid().Average(x => Math.Pow(x, -power)) : double.NaN;

    internal virtual double Quantile(double p) =>
        double.IsNaN(Minimum) ? double.NaN : Quantiles.Invert(Cdf, p, Minimum, Maximum);

    /// <summary>Equally likely values that stand in for the distribution where there is no closed form.</summary>
    internal virtual ImmutableArray<double> Grid() => [.. Quantiles.Midpoints.Select(Quantile)];
}
