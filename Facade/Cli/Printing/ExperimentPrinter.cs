namespace PureQueue.Cli;

internal static class ExperimentPrinter
{
    private static readonly Column[] Columns =
    [
        new("Throughput", "throughput"),
        new("Utilisation", "utilisation"),
        new("Set-up", "setupShare", HidesZero: true),
        new("Wrap-up", "wrapUpShare", HidesZero: true),
        new("Down", "downShare", HidesZero: true),
        new("Batch", "meanBatch"),
        new("Mean wait", "meanWait"),
        new("In target", "servedWithin"),
        new("Blocked", "meanBlocked", HidesZero: true),
        new("Rejected", "rejected", HidesZero: true),
        new("Baulked", "baulked", HidesZero: true),
        new("Reneged", "reneged", HidesZero: true),
        new("Lost", "lostShare", HidesZero: true),
        new("Waited", "waitedShare"),
    ];

    public static void Print(ExperimentResult result, bool asJson)
    {
        if (asJson)
        {
            Terminal.PrintJson(result.ToJson());
            return;
        }

        if (result.Goal is { } goal)
            Terminal.Print(goal.ToString());
        PrintFigures(result);
    }

    public static void PrintFigures(ExperimentResult result)
    {
        var first = result.Scenarios[0];
        var isSweep = result.Scenarios.Length > 1;
        var runs = Invariant($"{first.Replications:N0} replications{(isSweep ? " of each scenario" : "")}");
        Terminal.Print(
            Invariant(
                $"{runs}, warm-up {result.WarmUp}. ± gives the 95% interval.{result.Scenarios[0].Network.UnitSentence()}"
            )
        );

        var overall = ScenarioColumns.For<ScenarioResult>(isSweep ? result.Scenarios : [], scenario => scenario);
        overall.Add("End time", scenario => scenario["time"]?.ToString());
        overall.Add("Time in system", scenario => scenario["meanTimeInSystem"]?.ToString());
        Terminal.Print(overall, result.Scenarios);
        PrintNodes(result.Scenarios, isSweep, (scenario, key) => scenario.Of(key));
        PrintDetails(result.Goal?.Scenario ?? first, isSweep);
        if (!isSweep)
            return;
        Terminal.Print();
        Terminal.Print($"Paired differences from {first.Name}:");
        PrintNodes(result.Scenarios.Skip(1), isSweep, (scenario, key) => scenario.DifferenceOf(key));
    }

    private static void PrintDetails(ScenarioResult scenario, bool isSweep)
    {
        if (isSweep)
        {
            Terminal.Print();
            Terminal.Print($"With {scenario.Scenario.InWords}:");
        }

        DetailPrinter.Print(scenario);
        Terminal.Print(new FigureTables(scenario).States, scenario.States);
    }

    private static void PrintNodes(
        IEnumerable<ScenarioResult> scenarios,
        bool isSweep,
        Func<ScenarioResult, FigureKey, Estimate?> estimate
    )
    {
        string? Cell(Row row, Column column)
        {
            var key = row.Part with { Figure = column.Figure };
            var found = estimate(row.Scenario, key);
            return column.HidesZero && found is { Mean: 0, IsUnseen: false } ? null : found?.Show(key.IsShare);
        }

        var table = ScenarioColumns.For<Row>(isSweep ? scenarios : [], row => row.Scenario);
        table.Add("Node", row => row.Part.Class is null ? row.Part.Node : "  " + row.Part.Class, isText: true);
        foreach (var column in Columns)
            table.Add(column.Header, row => Cell(row, column));
        Terminal.Print(
            table,
            from scenario in scenarios
            from part in scenario.Parts().Concat(isSweep ? scenario.Pools : [])
            select new Row(scenario, part)
        );
    }

    private sealed record Column(string Header, string Figure, bool HidesZero = false);

    private sealed record Row(ScenarioResult Scenario, FigureKey Part);
}
