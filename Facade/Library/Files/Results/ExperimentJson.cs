using System.Text.Json;

namespace PureQueue;

/// <summary>Writes an experiment's result as JSON. Other programs rely on its keys.</summary>
internal sealed class ExperimentJson(Utf8JsonWriter json, ExperimentResult result)
{
    public void Write()
    {
        json.WriteNumber("seed", result.Experiment.Seed);
        json.Number("warmUp", result.WarmUp);
        json.Objects("scenarios", result.Scenarios, WriteScenario);
        json.Object("goal", result.Goal, WriteAnswer);
        json.List("warnings", result.Warnings, json.WriteStringValue);
    }

    private void WriteScenario(ScenarioResult scenario)
    {
        json.WriteString("name", scenario.Name);
        json.Object("settings", scenario, WriteSettings);
        json.WriteNumber("replications", scenario.Replications);
        WriteFigures(scenario.Network, scenario.Of);
        json.Object("difference", scenario.IsFirst ? null : scenario, _ =>
            WriteFigures(scenario.Network, scenario.DifferenceOf)
        );
    }

    private void WriteAnswer(GoalAnswer answer)
    {
        json.WriteString("question", GoalWording.Question(answer));
        json.WriteString("answer", answer.ToString());
        json.Number("scenario", answer.Scenario is null ? null : result.Scenarios.IndexOf(answer.Scenario));
        json.Object("settings", answer.Scenario, WriteSettings);
        json.Number("confidence", answer.Confidence);
    }

    private void WriteSettings(ScenarioResult scenario)
    {
        foreach (var setting in scenario.Scenario.Settings)
        {
            if (double.IsFinite(setting.Value))
                json.WriteNumber(setting.Path, setting.Value);
            else
                json.WriteString(setting.Path, setting.Text);
        }
    }

    private void WriteFigures(Network network, Func<FigureKey, Estimate?> estimate)
    {
        void WriteEach(string? node, string? cls, IEnumerable<string> figures)
        {
            foreach (var figure in figures)
                json.Object(figure, estimate(new(node, cls, figure)), WriteEstimate);
        }

        var nodeFigures = NodeSummary.Figures.Select(figure => figure.Key);
        WriteEach(null, null, FigureLayout.WholeFigures.Select(figure => figure.Key));
        json.Object("measures", () => WriteEach(null, null, result.Experiment.MeasureNames));
        json.Objects("nodes", network.Nodes, node =>
        {
            json.WriteString("name", node.Name);
            WriteEach(node.Name, null, nodeFigures);
            json.Objects("byClass", network.Classes, cls =>
            {
                // The only class has the figures of the node.
                json.WriteString("name", cls.Name);
                WriteEach(node.Name, network.Classes.Length > 1 ? cls.Name : null, nodeFigures);
            });
        });
    }

    private void WriteEstimate(Estimate estimate)
    {
        json.Number("mean", estimate.Mean);
        json.Number("low", estimate.Low);
        json.Number("high", estimate.High);
    }
}
