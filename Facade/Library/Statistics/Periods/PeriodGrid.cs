namespace PureQueue;

/// <summary>Periods of one length from time 0, which may be folded into a cycle.</summary>
/// <param name="Length">The length of each.</param>
/// <param name="InCycle">How many a cycle has; null if they go on without repeating.</param>
internal sealed record PeriodGrid(double Length, int? InCycle)
{
    public const int MostPeriods = 5000;

    // Each has sums of its own, in every replication.
    private const int MostParts = 100_000;

    // 0.3 is the start of a period of length 0.1, although the quotient falls just short of 3.
    private const double Slack = 1e-14;

    /// <exception cref="InputException">The cycle is not a whole number of periods, or has too many.</exception>
    public static PeriodGrid Of(double length, double? cycle)
    {
        if (cycle is null)
            return new(length, null);
        var count = Math.Round(cycle.Value / length);
        if (Math.Abs(count * length - cycle.Value) > 1e-9 * cycle)
            throw new InputException(Invariant($"--cycle {cycle} is not a whole number of --periods {length}"));
        return count <= MostPeriods ? new(length, (int)count) : throw new InputException(TooMany(length));
    }

    public static string TooMany(double length) =>
        Invariant($"--periods {length} makes more than the limit of {MostPeriods:N0} periods; ")
        + "lengthen them, or fold them with a shorter --cycle";

    /// <summary>The periods that have passed by a date.</summary>
    public double Passed(double date) => Math.Floor(date / Length * (1 + Slack));

    /// <exception cref="SimulationException">The date lies beyond the last period that there can be.</exception>
    public int IndexOf(double date)
    {
        var index = InCycle is { } count ? Passed(date) % count : Passed(date);
        return index <= MostPeriods ? (int)index : throw new SimulationException(TooMany(Length));
    }

    /// <summary>How many periods a run has that ends at this date.</summary>
    public int CountUntil(double end) =>
        InCycle ?? (int)Math.Clamp(Math.Ceiling(end / Length * (1 - Slack)), 1, int.MaxValue);

    /// <summary>
    /// Refuses a run that would have too many periods. With no time limit, that only shows as it goes.
    /// </summary>
    public void Check(Network network, double timeLimit)
    {
        var count = CountUntil(double.IsFinite(timeLimit) ? timeLimit : 0);
        if (count > MostPeriods)
            throw new InputException(TooMany(Length));
        if ((long)count * network.Nodes.Length * network.Classes.Length > MostParts)
        {
            var cause = Invariant($"{count:N0} periods of each node and class are more than {MostParts:N0} in all");
            throw new InputException($"--periods: {cause}; lengthen them, or fold them with a shorter --cycle");
        }
    }
}
