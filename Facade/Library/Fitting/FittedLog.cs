namespace PureQueue;

/// <summary>A log with all that has been fitted to it.</summary>
internal sealed class FittedLog
{
    private const int DaysInWeek = 7;

    /// <exception cref="InputException">The log covers no time.</exception>
    public FittedLog(ObservedLog log, double? cycle, CancellationToken cancellation)
    {
        if (log.End - log.Start <= log.Instant)
            throw log.Remarks.Refusal("has arrivals at one date only, so no rate can be told; a fit needs more rows");
        Log = log;
        Cycles = cycle is { } given ? [given] : [.. UsualCycles(log)];
        Order = new(log.Classes.Count);
        foreach (
            var node in log.Nodes.InOrder(node =>
                log.ByNode[node].Select(visit => visit.Arrival).FirstOrDefault(double.PositiveInfinity)
            )
        )
        {
            cancellation.ThrowIfCancellationRequested();
            Nodes.Add(new(log, node, Cycles, Order));
        }
    }

    public ObservedLog Log { get; }

    /// <summary>The lengths of cycle over which arrivals and staffing were allowed to vary.</summary>
    public double[] Cycles { get; }

    public OrderFit Order { get; }

    public List<NodeFit> Nodes { get; } = [];

    /// <summary>A day, for a log of a good part of one, and a week for a log of two.</summary>
    private static IEnumerable<double> UsualCycles(ObservedLog log)
    {
        var days = (log.End - log.Start) / log.Day;
        if (days >= 0.25)
            yield return log.Day!.Value;
        if (days >= 2 * DaysInWeek - 3)
            yield return DaysInWeek * log.Day!.Value;
    }
}
