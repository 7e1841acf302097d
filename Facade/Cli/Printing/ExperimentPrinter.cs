namespace PureQueue.Cli;

internal static class ExperimentPrinter
{
    private static readonly (string Key, string Header)[] Columns =
    [
        ("throughput", "Throughput"),
        ("utilisation", "Utilisation"),
        ("meanWait", "Mean wait"),
        ("servedWithin", "In target"),
        ("meanBlocked", "Blocked"),
        ("rejected", "Rejected"),
        ("baulked", "Baulked"),
        ("reneged", "Reneged"),
    ];

    public static void Print(ExperimentResult result, bool asJson)
    {
        if (asJson)
        {
            Console.Out.WriteLine(result.ToJson());
            return;
        }

        var (first, isSweep) = (result.Scenarios[0], result.Scenarios.Length > 1);
        if (result.Goal is { } goal)
            Terminal.Print(goal.ToString());
        Terminal.Print(
            Invariant(
                $"{first.Replications:N0} replications{(isSweep ? " of each scenario" : "")}, warm-up {result.WarmUp}. ± gives the 95% interval."
            )
        );
        Terminal.PrintTable(
            ["Scenario", "End time", "Time in system"],
            result.Scenarios.Select(scenario =>
                new[]
                {
                    isSweep ? scenario.Name : null,
                    scenario["time"]?.ToString(),
                    scenario["meanTimeInSystem"]?.ToString(),
                }
            )
        );
        PrintNodes(result.Scenarios, isSweep, (scenario, key) => scenario.Of(key));
        if (!isSweep)
            return;
        Terminal.Print();
        Terminal.Print($"Paired differences from {first.Name}:");
        PrintNodes(result.Scenarios.Skip(1), isSweep, (scenario, key) => scenario.DifferenceOf(key));
    }

    private static void PrintNodes(
        IEnumerable<ScenarioResult> scenarios,
        bool isSweep,
        Func<ScenarioResult, FigureKey, Estimate?> estimate
    ) =>
        Terminal.PrintTable(
            ["Scenario", "Node", .. Columns.Select(column => column.Header)],
            from scenario in scenarios
            from part in scenario.Parts()
            let cells = Columns
                .Select(column => part with { Figure = column.Key })
                .Select(
                    (key, i) =>
                        estimate(scenario, key) is { } found && (i < 4 || found.Mean != 0)
                            ? found.Show(key.IsShare)
                            : null
                )
            select new[] { isSweep ? scenario.Name : null, part.Class is null ? part.Node : "  " + part.Class }
                .Concat(cells)
                .ToArray(),
            textColumns: 2
        );
}
