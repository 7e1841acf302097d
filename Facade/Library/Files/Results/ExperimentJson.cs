using System.Text.Json;

namespace PureQueue;

/// <summary>Writes an experiment's result as JSON. Other programs rely on its keys.</summary>
internal sealed class ExperimentJson(Utf8JsonWriter json, ExperimentResult result)
{
    public void Write()
    {
        json.WriteNumber("seed", result.Experiment.Seed);
        json.Number("warmUp", result.WarmUp);
        json.WriteString("visits", Spec.Keyword(result.Experiment.Options.Visits ?? Visits.Ended));
        json.WriteString("average", Spec.Keyword(result.Experiment.Average ?? Average.Customers));
        json.Objects("scenarios", result.Scenarios, WriteScenario);
        json.Object("goal", result.Goal, WriteAnswer);
        json.List("warnings", result.Warnings, json.WriteStringValue);
    }

    public void WriteScenario(ScenarioResult scenario)
    {
        json.WriteString("name", scenario.Name);
        json.Object("settings", scenario, WriteSettings);
        json.WriteNumber("replications", scenario.Replications);
        new EstimatesJson(json, scenario, scenario.Of).Write();
        json.Object("difference", scenario.IsFirst ? null : scenario, _ =>
            new EstimatesJson(json, scenario, scenario.DifferenceOf).Write()
        );
    }

    private void WriteAnswer(GoalAnswer answer)
    {
        json.WriteString("question", GoalWording.Question(answer));
        json.WriteString("answer", answer.ToString());
        json.Number("scenario", answer.Scenario is null ? null : result.Scenarios.IndexOf(answer.Scenario));
        json.Object("settings", answer.Scenario, WriteSettings);
        json.Number("confidence", answer.Confidence);
        json.Number("cost", answer.Cost);
        json.List("meeting", answer.Meeting, scenario => json.WriteNumberValue(result.Scenarios.IndexOf(scenario)));
        json.List("warnings", answer.Warnings, json.WriteStringValue);
    }

    public void WriteSettings(ScenarioResult scenario)
    {
        foreach (var setting in scenario.Scenario.Settings)
        {
            if (double.IsFinite(setting.Value))
                json.WriteNumber(setting.Path, setting.Value);
            else
                json.WriteString(setting.Path, setting.Text);
        }
    }
}
