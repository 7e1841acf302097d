namespace PureQueue;

/// <summary>
/// The report of an experiment: the answer, the scenarios side by side, and then one scenario in detail.
/// </summary>
internal sealed class ExperimentPage(ExperimentResult result)
{
    private const int MostCharts = 4;
    private const int MostFiguresInTable = 3;

    private static readonly FigureKey TimeInSystem = new(null, null, "meanTimeInSystem");

    private readonly ImmutableArray<ScenarioResult> scenarios = result.Scenarios;
    private readonly ScenarioResult shown = result.Goal?.Scenario ?? result.Scenarios[0];

    private bool IsComparison => scenarios.Length > 1;

    public string Render(string? command) =>
        Page.Render(shown.Network, Lead(), Answer(), result.Warnings, AllSections(), command);

    private static string Title(FigureKey key) =>
        key switch
        {
            { Node: null, Figure: "meanTimeInSystem" } => "Time in the system",
            { Node: { } node, Class: null, Period: null, Figure: "meanWait" } => $"Mean wait at {node}",
            { Node: { } node, Class: null, Period: null, Figure: "servedWithin" } =>
                $"Served within the target at {node}",
            _ => key.ToString(),
        };

    private string Lead()
    {
        var lead = Invariant($"{shown.Replications:N0} replications");
        if (IsComparison)
            lead += Invariant($" of each of {scenarios.Length} scenarios");
        lead += $", ending at time {shown["time"]}";
        if (result.WarmUp > 0)
            lead += $", after a warm-up of {Figure.Show(result.WarmUp)}";
        lead += ". ± gives the 95% interval.";
        if (result.Experiment.Options.TargetWait is { } target)
            lead += $" The target wait is {Figure.Show(target)}.";
        return lead;
    }

    private IEnumerable<string> Answer()
    {
        if ((result.Goal?.ToString() ?? Quickest()) is { } advice)
            yield return advice;
        var wait = Findings.LongestWait(shown);
        yield return IsComparison
            ? $"With {shown.Scenario.InWords}, {char.ToLowerInvariant(wait[0])}{wait[1..]}"
            : wait;
        yield return Findings.Overview(shown);
    }

    private string? Quickest()
    {
        var quickest = scenarios
            .Where(scenario => scenario.Of(TimeInSystem) is not null)
            .MinBy(scenario => scenario.Of(TimeInSystem)!.Mean);
        if (!IsComparison || quickest is null)
            return null;
        var sentence =
            $"The time in the system is shortest with {quickest.Scenario.InWords}: {shown.Network.WithUnit($"{quickest.Of(TimeInSystem)}")}";
        return quickest.DifferenceOf(TimeInSystem) is { } change
            ? $"{sentence}, a change of {change} from {scenarios[0].Scenario.InWords}."
            : $"{sentence}.";
    }

    private IEnumerable<Markup> AllSections()
    {
        if (IsComparison)
        {
            yield return Comparison();
            yield return Markup.Of($"""<p class="scenario">The sections below are for {shown.Scenario.InWords}.</p>""");
        }

        var details = new ScenarioSections(shown, result.WarmUp);
        yield return details.Simulated();
        yield return details.Exact();
        if (result.Experiment.Measures.Count > 0)
            yield return Measures();
    }

    private Markup Comparison()
    {
        const string note =
            "All scenarios see the same customers, so a change from the first is often known more exactly than either figure.";
        var keys = ComparedFigures().Distinct().Take(MostCharts).ToList();
        var charts = keys.Select(key => new IntervalChart(Title(key), key, BoundOn(key)).Draw(scenarios));
        var table = ScenarioColumns.For<ScenarioResult>(scenarios, scenario => scenario);
        foreach (var key in keys.Take(MostFiguresInTable))
        {
            table.Add(Title(key), scenario => scenario.Of(key)?.Show(key.IsShare));
            table.Add("change", scenario => scenario.DifferenceOf(key)?.Show(key.IsShare));
        }

        return Page.Section(
            "Scenarios",
            note,
            Markup.Of($"""<div class="charts">{charts}</div>{Page.Table(table, scenarios)}""")
        );
    }

    /// <summary>The goal's figure, the time in the system, and the waits that differ most between scenarios.</summary>
    private IEnumerable<FigureKey> ComparedFigures()
    {
        double GreatestChange(FigureKey key) =>
            scenarios.Max(scenario => Math.Abs(scenario.DifferenceOf(key)?.Mean ?? 0));

        var waits = scenarios[0].Network.Nodes.Select(node => new FigureKey(node.Name, null, "meanWait"));
        IEnumerable<FigureKey> goal = result.Goal is { } answer ? answer.Keys : [];
        return [.. goal, TimeInSystem, .. waits.OrderByDescending(GreatestChange)];
    }

    private double? BoundOn(FigureKey key) =>
        result.Experiment.Goals.Where((_, i) => result.Goal!.Keys[i] == key).FirstOrDefault()?.Bound;

    private Markup Measures()
    {
        var table = ScenarioColumns.For<ScenarioResult>(scenarios, scenario => scenario);
        foreach (var name in result.Experiment.MeasureNames)
            table.Add(name, scenario => scenario[name]?.ToString());
        return Page.Section("Measures", null, Page.Table(table, scenarios));
    }
}
