using System.Text.Json;
using System.Text.Json.Nodes;

namespace PureQueue;

/// <summary>
/// What identifies the experiment in a folder: all that affects a replication. Their number is no part of it, so an
/// experiment can be extended, and nor is how they are averaged.
/// </summary>
internal static class Manifest
{
    private const int Version = 2;

    public static string PathIn(string folder) => Path.Join(folder, "experiment.json");

    public static string Of(Experiment experiment) =>
        Json.Write(json =>
        {
            var options = experiment.Options;
            json.WriteNumber("version", options.IsFromRelease1 ? 1 : Version);
            json.WriteNumber("seed", experiment.Seed);
            json.WriteString("stop", experiment.Stop.ToString());
            json.WriteString("warmUp", experiment.WarmUp is { } warmUp ? Invariant($"{warmUp}") : "auto");
            json.Number("targetWait", options.TargetWait);

            // A key that version 1 lacks reads as null, so each of these is null unless it was asked for.
            json.WriteString("visits", options is { IsFromRelease1: false, Visits: Visits.Began } ? "began" : null);
            json.Number("shortWait", options.ShortWait);
            json.Number("withinSystem", options.TargetTimeInSystem);
            json.Number("periods", options.PeriodLength);
            json.Number("cycle", options.Cycle);
            json.WriteString("occupancy", options.KeepOccupancy ? "kept" : null);
            json.WriteString("tracker", options.Tracker?.Name);
            json.List("measures", experiment.MeasureNames, json.WriteStringValue);
            json.List("scenarios", experiment.Scenarios, scenario => json.WriteStringValue(scenario.Name));
            json.List("models", experiment.Scenarios, scenario =>
                json.WriteRawValue(ModelWriter.Write(scenario.Network).Json, skipInputValidation: true)
            );
        });

    public static bool IsFromRelease1(string manifest, string folder) => VersionOf(Parse(manifest, folder)) == 1;

    /// <exception cref="InputException">The experiment asks for a meaning that such a folder does not have.</exception>
    public static Experiment AsRelease1(Experiment experiment, string folder)
    {
        const string cause = "was begun by PureQueue 1.0, and goes on with --visits began and --average runs only";
        if (experiment.Options.Visits == Visits.Ended || experiment.Average == Average.Customers)
            throw new InputException($"{cause}; choose another folder", folder);
        return experiment with { Options = experiment.Options.AsRelease1(), Average = Average.Runs };
    }

    public static void RefuseAnother(string storedManifest, string wantedManifest, string folder)
    {
        var stored = Parse(storedManifest, folder);
        if (VersionOf(stored) > Version)
            throw new InputException("was written by a newer PureQueue; upgrade it", folder);
        var differing = Parse(wantedManifest, folder)
            .Where(member => !JsonNode.DeepEquals(member.Value, stored[member.Key]));
        var keys = string.Join(", ", differing.Select(member => member.Key));
        if (keys.Length > 0)
            throw new InputException(
                $"holds a different experiment (these differ: {keys}); choose another folder",
                folder
            );
    }

    private static double? VersionOf(JsonObject manifest) => Typed.Number(manifest["version"]?.ToString());

    private static JsonObject Parse(string manifest, string folder)
    {
        try
        {
            var options = new JsonDocumentOptions
            {
                MaxDepth = 2 * DocumentValue.MostDepth,
                AllowDuplicateProperties = false,
            };
            return JsonNode.Parse(manifest, documentOptions: options) as JsonObject ?? [];
        }
        catch (JsonException)
        {
            throw new InputException("has an experiment.json that cannot be read; choose another folder", folder);
        }
    }
}
