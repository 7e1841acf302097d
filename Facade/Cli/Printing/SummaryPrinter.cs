using static PureQueue.Figure;

namespace PureQueue.Cli;

internal static class SummaryPrinter
{
    private static Table<NodeRow<NodeSummary>> Counts =>
        new()
        {
            { "Node", row => row.Label, true },
            { "Served", row => Show(row.Figures.Served) },
            { "Rejected", row => UnlessZero(row.Figures.Rejected) },
            { "Baulked", row => UnlessZero(row.Figures.Baulked) },
            { "Reneged", row => UnlessZero(row.Figures.Reneged) },
            { "Unfinished", row => Show(row.Figures.Unfinished) },
            { "Throughput", row => Show(row.Figures.Throughput) },
            { "Utilisation", row => Percent(row.Figures.Utilisation) },
            { "Set-up", row => ShareIfAny(row.Figures.SetupShare) },
            { "Wrap-up", row => ShareIfAny(row.Figures.WrapUpShare) },
            { "Down", row => ShareIfAny(row.Figures.DownShare) },
            { "Batch", row => row.Figures.MeanBatch > 1 ? Show(row.Figures.MeanBatch) : null },
            { "Overtime", row => UnlessZero(row.Figures.Overtime) },
            { "Lost", row => ShareIfAny(row.Figures.LostShare) },
        };

    private static Table<NodeRow<NodeSummary>> Times =>
        new()
        {
            { "Node", row => row.Label, true },
            { "Mean wait", row => Show(row.Figures.MeanWait) },
            { "95% within", row => Show(row.Figures.WaitQuantile(0.95)) },
            { "In target", row => Percent(row.Figures.ServedWithin) },
            { "Service", row => Show(row.Figures.MeanService) },
            { "Blocked", row => UnlessZero(row.Figures.MeanBlocked) },
            { "Waiting", row => Show(row.Figures.MeanWaiting) },
            { "Present", row => Show(row.Figures.MeanPresent) },
            { "Waited", row => Percent(row.Figures.WaitedShare) },
        };

    private static Table<KeyValuePair<string, double>> States =>
        new() { { "State", state => state.Key, true }, { "Probability", state => Show(state.Value) } };

    /// <summary>Prints a run's summary, and perhaps who is where.</summary>
    public static void Print(Simulation run, bool asJson, bool listsPresent = false)
    {
        var summary = run.Summary;
        var state = listsPresent ? run.State : null;
        foreach (var warning in summary.Warnings)
            Terminal.Tell($"warning: {warning}");
        if (asJson)
        {
            Terminal.PrintJson(SummaryJson.Of(summary, state));
            return;
        }

        PrintOverview(summary);
        Terminal.Print(Counts, Rows(summary));
        Terminal.Print(Times, Rows(summary));
        var listsNodes = run.Options.PeriodLength is not null || run.Options.KeepOccupancy;
        DetailPrinter.Print(ScenarioResult.OfRun(run, summary, mostNodes: listsNodes ? Terminal.MostRows + 1 : 1));
        if (summary.StateProbabilities is { } probabilities)
            Terminal.Print(States, probabilities);
        if (summary.Deadlock is { } deadlock)
            PrintDeadlock(deadlock);
        if (state is not null)
            Terminal.Print(Presence.Columns, Presence.Rows(state));
    }

    private static void PrintOverview(Summary summary)
    {
        var reason = Messages.Keyword(summary.StopReason ?? StopReason.Interrupted);
        var warmUp = summary.WarmUp > 0 ? Invariant($" Figures count from time {summary.WarmUp}.") : "";
        Terminal.Print(
            Invariant($"Stopped at time {summary.Time:G10} ({reason}) after {summary.Events:N0} events.{warmUp}")
        );

        var all = summary.Customers;
        var lost = Invariant($"{all.Rejected:N0} rejected, {all.Baulked:N0} baulked, {all.Reneged:N0} reneged");
        Terminal.Print(
            Invariant(
                $"Customers: {all.Arrived:N0} arrived, {all.Completed:N0} completed, {lost}, {all.Present:N0} present."
            )
        );
        if (summary.MeanTimeInSystem is not null)
            Terminal.Print($"Mean time in the system: {summary.Network.WithUnit(Show(summary.MeanTimeInSystem))}.");
    }

    private static void PrintDeadlock(Deadlock deadlock)
    {
        Terminal.Print();
        Terminal.Print("Deadlock:");
        foreach (var line in deadlock.ToString().Split('\n').Take(Terminal.MostRows))
            Terminal.Print("  " + line);
    }

    private static IEnumerable<NodeRow<NodeSummary>> Rows(Summary summary)
    {
        foreach (var node in summary.Nodes)
        {
            yield return NodeRow.OfNode(node.Name, node);
            if (node.ByClass.Length <= 1)
                continue;
            foreach (
                var cls in node.ByClass.Where(cls => cls.MeanPresent > 0 || cls.Served + cls.Rejected + cls.Baulked > 0)
            )
                yield return NodeRow.OfClass(cls.Name, cls);
        }
    }

    private static string? UnlessZero(double? value) => value > 0 ? Show(value) : null;

    private static string? ShareIfAny(double? share) => share > 0 ? Percent(share) : null;
}
