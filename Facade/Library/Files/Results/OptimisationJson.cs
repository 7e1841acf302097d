namespace PureQueue;

/// <summary>Writes a search's result as JSON. Other programs rely on its keys.</summary>
internal static class OptimisationJson
{
    public static string Of(OptimisationResult result) =>
        Json.Write(json =>
        {
            var experiment = new ExperimentJson(json, result.Confirmation);
            json.Object("settings", result.Scenario, experiment.WriteSettings);
            json.Number("cost", result.Cost);
            json.WriteNumber("runs", result.Runs);
            json.WriteBoolean("met", result.IsMet);
            json.Number("confidence", result.Confirmation.Goal?.Confidence);
            json.WriteString("answer", result.ToString());
            json.WriteNumber("candidates", result.Tried.Length);
            json.Number("warmUp", result.Confirmation.WarmUp);
            json.List("warnings", result.Warnings, json.WriteStringValue);
            json.Object("scenario", result.Scenario, experiment.WriteScenario);
        });
}
