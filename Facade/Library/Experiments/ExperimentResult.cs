using System.Text.Json;

namespace PureQueue;

/// <summary>The answer to an experiment's goal.</summary>
public sealed class GoalAnswer
{
    private readonly string text;

    internal GoalAnswer(
        IEnumerable<ScenarioResult> scenarios,
        string figure,
        double bound,
        bool isAtLeast,
        double? targetWait
    )
    {
        var ranked = scenarios
            .OrderBy(scenario => scenario.Scenario.Settings.Sum(setting => setting.Value))
            .Select(scenario => (Scenario: scenario, Estimate: scenario[figure]))
            .ToList();
        var meeting = ranked
            .Where(each => isAtLeast ? each.Estimate?.Mean >= bound : each.Estimate?.Mean <= bound)
            .ToList();
        (Scenario, Estimate) = meeting.FirstOrDefault();
        (Key, Bound, Confidence) = (ranked[0].Scenario.Key(figure), bound, Estimate?.Confidence(bound, isAtLeast));
        var limit =
            $"{(isAtLeast ? "at least" : "at most")} {(Key.IsShare ? Figure.Show(bound * 100) + "%" : Figure.Show(bound))}";
        Question = Key switch
        {
            { Node: { } node, Class: null, Figure: "servedWithin" } =>
                $"{limit} served within {Figure.Show(targetWait)} at {node}",
            { Node: { } node, Class: null, Figure: "meanWait" } => $"a mean wait of {limit} at {node}",
            _ => $"{Key} {limit}",
        };
        var surer =
            Confidence < 0.95
                ? meeting.FirstOrDefault(each => each.Estimate!.Confidence(bound, isAtLeast) >= 0.95).Scenario
                : null;
        text = Scenario is null
            ? $"No scenario gives {Question}."
            : $"For {Question}, take {Scenario.Scenario.InWords}. That gives {Estimate!.Show(Key.IsShare)}"
                + (
                    Confidence is null
                        ? "."
                        : $", which meets the goal with {(Confidence > 0.999 ? "over 99.9%" : Figure.Percent(Confidence))} confidence."
                )
                + (surer is null ? "" : $" For 95% confidence, take {surer.Scenario.InWords}.");
    }

    /// <summary>Of the scenarios whose mean meets the goal, the one with the smallest sum of swept values, or else the first; null if none does.</summary>
    public ScenarioResult? Scenario { get; }

    /// <summary>That scenario's estimate of the figure.</summary>
    public Estimate? Estimate { get; }

    /// <summary>The one-sided Student confidence, from 0 to 1, that its true mean meets the goal.</summary>
    public double? Confidence { get; }

    internal FigureKey Key { get; }

    internal double Bound { get; }

    internal string Question { get; }

    /// <summary>The answer as a sentence.</summary>
    public override string ToString() => text;
}

/// <summary>What an experiment found.</summary>
public sealed class ExperimentResult
{
    internal ExperimentResult(
        Experiment plan,
        ImmutableArray<FigureLayout> layouts,
        ImmutableArray<ImmutableArray<Replication>> runs,
        double warmUp,
        IEnumerable<string> warnings
    )
    {
        var first = new ScenarioResult(plan.Scenarios[0], layouts[0], runs[0], null);
        (Plan, WarmUp, Scenarios) = (
            plan,
            warmUp,
            [
                .. plan.Scenarios.Select(
                    (scenario, i) => i == 0 ? first : new ScenarioResult(scenario, layouts[i], runs[i], first)
                ),
            ]
        );
        Warnings =
        [
            .. warnings,
            .. Scenarios.SelectMany((scenario, i) => scenario.Warnings().Select(warning => Label(plan, i) + warning)),
        ];
        Goal = plan.Goal is var (figure, bound, isAtLeast)
            ? new(Scenarios, figure, bound, isAtLeast, plan.TargetWait)
            : null;
    }

    /// <summary>The scenarios, in the order of the sweep; the last sweep varies fastest.</summary>
    public ImmutableArray<ScenarioResult> Scenarios { get; }

    /// <summary>The warm-up used.</summary>
    public double WarmUp { get; }

    /// <summary>Queues that never settle, customers left unfinished, deadlocks, and a precision that was not reached.</summary>
    public ImmutableArray<string> Warnings { get; }

    /// <summary>The answer to the goal, if there is one.</summary>
    public GoalAnswer? Goal { get; }

    internal Experiment Plan { get; }

    /// <summary>The result as <c>pureq experiment --json</c> prints it.</summary>
    public string ToJson() =>
        Json.Write(json =>
        {
            json.WriteNumber("seed", Plan.Seed);
            json.Number("warmUp", WarmUp);
            json.Objects("scenarios", Scenarios, scenario =>
            {
                json.WriteString("name", scenario.Name);
                WriteSettings(json, scenario);
                json.WriteNumber("replications", scenario.Replications);
                WriteFigures(json, scenario, scenario.Of);
                json.Object("difference", scenario.IsFirst ? null : scenario, _ =>
                    WriteFigures(json, scenario, scenario.DifferenceOf)
                );
            });
            json.Object("goal", Goal, goal =>
            {
                json.WriteString("question", goal.Question);
                json.WriteString("answer", goal.ToString());
                json.Number("scenario", goal.Scenario is null ? null : Scenarios.IndexOf(goal.Scenario));
                WriteSettings(json, goal.Scenario);
                json.Number("confidence", goal.Confidence);
            });
            json.List("warnings", Warnings, json.WriteStringValue);
        });

    /// <summary>A report as one HTML page that needs no network and runs no script.</summary>
    /// <param name="command">The command that reproduces it, to be shown at the end.</param>
    public string ToHtml(string? command = null) => ExperimentPage.Render(this, command);

    /// <summary>Writes a tidy table: a row for each figure of each replication, with the scenario and its swept values.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public void WriteCsv(string path)
    {
        using var file = new AtomicFile(path);
        using (var csv = new StreamWriter(file.Stream, leaveOpen: true) { NewLine = "\n" })
        {
            var paths = Scenarios.SelectMany(scenario => scenario.Settings.Keys).Distinct().ToList();
            csv.WriteLine(
                string.Join(
                    ',',
                    ["scenario", .. paths.Select(Csv.Cell), "replication", "node", "class", "figure", "value"]
                )
            );
            foreach (var scenario in Scenarios)
            {
                var prefix = string.Join(
                    ',',
                    [
                        Csv.Cell(scenario.Name),
                        .. paths.Select(each =>
                            scenario.Settings.TryGetValue(each, out var value) ? PureQueue.Scenario.Text(value) : ""
                        ),
                    ]
                );
                var labels = scenario
                    .Layout.Keys.Select(key =>
                        $"{Csv.Cell(key.Node ?? "")},{Csv.Cell(key.Class ?? "")},{Csv.Cell(key.Figure)}"
                    )
                    .ToList();
                foreach (var (number, run) in scenario.Runs.Index())
                foreach (var (label, value) in labels.Zip(run.Values))
                    csv.WriteLine(
                        Invariant($"{prefix},{number},{label},{(double.IsNaN(value) ? null : (double?)value)}")
                    );
            }
        }

        file.Commit();
    }

    internal static string Label(Experiment plan, int scenario) =>
        plan.Scenarios.Count > 1 ? $"{plan.Scenarios[scenario].Name}: " : "";

    private static void WriteSettings(Utf8JsonWriter json, ScenarioResult? of) =>
        json.Object("settings", of, scenario =>
        {
            foreach (var (path, value) in scenario.Scenario.Settings)
                if (double.IsFinite(value))
                    json.WriteNumber(path, value);
                else
                    json.WriteString(path, PureQueue.Scenario.Text(value));
        });

    private void WriteFigures(Utf8JsonWriter json, ScenarioResult scenario, Func<FigureKey, Estimate?> estimate)
    {
        void Write(string? node, string? cls, IEnumerable<string> figures)
        {
            foreach (var figure in figures)
                json.Object(figure, estimate(new(node, cls, figure)), found =>
                    json.Numbers(("mean", found.Mean), ("low", found.Low), ("high", found.High))
                );
        }

        var (classes, figures) = (scenario.Network.Classes, NodeSummary.Figures.Select(figure => figure.Key));
        Write(null, null, FigureLayout.WholeFigures.Select(figure => figure.Key));
        json.Object("measures", () => Write(null, null, Plan.Measures.Select(measure => measure.Name)));
        json.Objects("nodes", scenario.Network.Nodes, node =>
        {
            json.WriteString("name", node.Name);
            Write(node.Name, null, figures);
            json.Objects("byClass", classes, cls =>
            {
                json.WriteString("name", cls.Name);
                Write(node.Name, classes.Length > 1 ? cls.Name : null, figures);
            });
        });
    }
}
