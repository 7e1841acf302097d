namespace PureQueue;

/// <summary>The report of an experiment: the answer, the scenarios side by side, and then one scenario in detail.</summary>
internal static class ExperimentPage
{
    public static string Render(ExperimentResult result, string? command)
    {
        var (scenarios, shown) = (result.Scenarios, result.Goal?.Scenario ?? result.Scenarios[0]);
        var lead =
            Invariant(
                $"{shown.Replications:N0} replications{(scenarios.Length > 1 ? Invariant($" of each of {scenarios.Length} scenarios") : "")}, ending at time {shown["time"]}"
            )
            + (result.WarmUp > 0 ? $", after a warm-up of {Figure.Show(result.WarmUp)}" : "")
            + ". ± gives the 95% interval of a mean."
            + (result.Plan.TargetWait is { } target ? $" The target wait is {Figure.Show(target)}." : "");
        var findings = Sections
            .Findings(shown)
            .Select(
                (sentence, i) =>
                    i == 0 && scenarios.Length > 1
                        ? $"With {shown.Scenario.InWords}, {char.ToLowerInvariant(sentence[0])}{sentence[1..]}"
                        : sentence
            );
        var sections = Sections
            .Of(shown, result.WarmUp, scenarios.Length > 1 ? $", with {shown.Scenario.InWords}" : "", hasTheory: true)
            .ToList();
        if (scenarios.Length > 1)
            sections.Insert(0, Comparison(result));
        if (result.Plan.Measures.Count > 0)
            sections.Add(
                Page.Section(
                    "Measures",
                    null,
                    Page.Table(
                        ["Scenario", .. result.Plan.Measures.Select(measure => measure.Name)],
                        scenarios.Select(scenario =>
                            result
                                .Plan.Measures.Select(measure => scenario[measure.Name]?.ToString())
                                .Prepend(scenario.Name)
                                .ToArray()
                        )
                    )
                )
            );
        return Page.Render(
            shown.Network,
            lead,
            new[] { result.Goal?.ToString() ?? Best(result) }.OfType<string>().Concat(findings),
            result.Warnings,
            sections,
            command
        );
    }

    private static string? Best(ExperimentResult result) =>
        result.Scenarios.Length > 1
        && result
            .Scenarios.Where(scenario => scenario["meanTimeInSystem"] is not null)
            .MinBy(scenario => scenario["meanTimeInSystem"]!.Mean)
            is { } best
            ? $"The time in the system is shortest with {best.Scenario.InWords}: {best["meanTimeInSystem"]}"
                + (
                    best.Difference("meanTimeInSystem") is { } change
                        ? $", a change of {change} from {result.Scenarios[0].Scenario.InWords}."
                        : "."
                )
            : null;

    /// <summary>The goal's figure, the time in the system, and the waits that differ most between scenarios.</summary>
    private static Markup Comparison(ExperimentResult result)
    {
        var scenarios = result.Scenarios;
        var waits = scenarios[0]
            .Network.Nodes.Select(node => new FigureKey(node.Name, null, "meanWait"))
            .OrderByDescending(key => scenarios.Max(scenario => Math.Abs(scenario.DifferenceOf(key)?.Mean ?? 0)));
        var keys = new[] { result.Goal?.Key }
            .OfType<FigureKey>()
            .Append(new(null, null, "meanTimeInSystem"))
            .Concat(waits)
            .Distinct()
            .Take(4)
            .ToList();
        var charts = keys.Select(key =>
            Chart.Intervals(
                Title(key),
                key.IsShare,
                scenarios.Select(scenario => (scenario.Name, scenario.Of(key))),
                key == result.Goal?.Key ? result.Goal.Bound : null
            )
        );
        var table = Page.Table(
            ["Scenario", .. keys.Take(3).SelectMany(key => new[] { Title(key), "change" })],
            scenarios.Select(scenario =>
                keys.Take(3)
                    .SelectMany(key =>
                        new[] { scenario.Of(key)?.Show(key.IsShare), scenario.DifferenceOf(key)?.Show(key.IsShare) }
                    )
                    .Prepend(scenario.Name)
                    .ToArray()
            )
        );
        return Page.Section(
            "Scenarios",
            "All scenarios see the same customers, so a change from the first is often known more exactly than either figure.",
            Markup.Of($"<div class=\"charts\">{charts}</div>{table}")
        );
    }

    private static string Title(FigureKey key) =>
        key switch
        {
            { Node: null, Figure: "meanTimeInSystem" } => "Time in the system",
            { Node: { } node, Class: null, Figure: "meanWait" } => $"Mean wait at {node}",
            { Node: { } node, Class: null, Figure: "servedWithin" } => $"Served within the target at {node}",
            _ => key.ToString(),
        };
}
