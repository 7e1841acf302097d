namespace PureQueue;

/// <summary>
/// A node's figures in one period, or in that period of every cycle together. A visit belongs to the period in which it
/// entered; time averages and throughput belong to the time itself.
/// </summary>
public sealed class PeriodSummary
{
    internal PeriodSummary(double from, double to, NodeSummary figures)
    {
        From = from;
        To = to;
        Figures = figures;
    }

    /// <summary>The date at which it starts, which it includes.</summary>
    public double From { get; }

    /// <summary>The date at which it ends, which it does not.</summary>
    public double To { get; }

    /// <summary>The visits that began in it after the warm-up, those who were turned away included.</summary>
    public long Arrived => Figures.Totals.Waited.Known;

    /// <summary>The mean number of servers on duty; null for slots, sharing and infinitely many.</summary>
    public double? Servers { get; internal init; }

    /// <summary>The figures.</summary>
    public NodeSummary Figures { get; }
}
