using static PureQueue.Figure;

namespace PureQueue.Cli;

internal static class SolutionPrinter
{
    private static Table<NodeRow<NodeSolution>> Figures =>
        new()
        {
            { "Node", row => row.Label, true },
            { "Throughput", row => Show(row.Figures.Throughput) },
            { "Utilisation", row => Percent(row.Figures.Utilisation) },
            { "Set-up", row => Percent(row.Figures.SetupShare) },
            { "Down", row => Percent(row.Figures.DownShare) },
            { "Mean wait", row => Show(row.Figures.MeanWait) },
            { "Service", row => Show(row.Figures.MeanService) },
            { "Blocked", row => row.Figures.MeanBlocked > 0 ? Show(row.Figures.MeanBlocked) : null },
            { "Waiting", row => Show(row.Figures.MeanWaiting) },
            { "Present", row => Show(row.Figures.MeanPresent) },
            { "Lost", row => row.Figures.LostShare > 0 ? Percent(row.Figures.LostShare) : null },
            { "Waited", row => Percent(row.Figures.WaitedShare) },
            { "In target", row => Percent(row.Figures.ServedWithin) },
        };

    public static void Print(Solution solution, bool asJson)
    {
        if (asJson)
        {
            Terminal.PrintJson(SolutionJson.Of(solution));
            return;
        }

        Terminal.Print($"Method: {solution.Method}.");
        if (solution.MeanTimeInSystem is not null)
            Terminal.Print($"Mean time in the system: {Show(solution.MeanTimeInSystem)}.");
        if (solution.MeanTimeToDeadlock is { } time)
            Terminal.Print(Invariant($"The network always ends in deadlock. Mean time to deadlock: {time:G10}."));
        else
            Terminal.Print(Figures, Rows(solution));
    }

    private static IEnumerable<NodeRow<NodeSolution>> Rows(Solution solution)
    {
        foreach (var node in solution.Nodes)
        {
            yield return NodeRow.OfNode(node.Name, node);
            foreach (var cls in node.ByClass.Length > 1 ? node.ByClass : [])
                yield return NodeRow.OfClass(cls.Name, cls);
        }
    }
}
