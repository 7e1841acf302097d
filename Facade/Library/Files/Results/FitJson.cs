namespace PureQueue;

/// <summary>Writes a fit as JSON. Other programs rely on its keys.</summary>
internal static class FitJson
{
    public static string Of(ModelFit fit) =>
        Json.Write(json =>
        {
            json.WriteString("verdict", fit.ToString());
            json.Objects("checks", fit.Checks, check =>
            {
                json.WriteString("node", check.Node);
                json.WriteString("figure", check.Figure);
                json.Number("log", check.Log);
                json.Number("model", check.Model);
                json.Number("low", check.Low);
                json.Number("high", check.High);
                json.WriteString("agreement", Spec.Keyword(check.Agreement));
            });
            json.List("notes", fit.Notes, json.WriteStringValue);
            json.List("warnings", fit.Warnings, warning => json.WriteStringValue(warning.Message));
            json.WritePropertyName("model");
            ModelFile.ToTree(fit.Network).WriteTo(json);
        });
}
