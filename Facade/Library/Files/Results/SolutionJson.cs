using System.Text.Json;

namespace PureQueue;

/// <summary>Writes an exact solution as JSON, with the keys of a summary.</summary>
internal static class SolutionJson
{
    private const double Negligible = 1e-15;

    // Counts belong to a run of some length, so in the long run they are undefined.
    private static readonly string[] Counts = ["served", "rejected", "baulked", "reneged", "unfinished"];

    public static string Of(Solution solution) =>
        Json.Write(json =>
        {
            json.WriteString("method", solution.Method);
            json.Number("meanTimeToDeadlock", solution.MeanTimeToDeadlock);
            json.Number("meanTimeInSystem", solution.MeanTimeInSystem);
            json.Objects("nodes", solution.Nodes, node =>
            {
                WriteFigures(json, node);
                json.Objects("byClass", node.ByClass, cls => WriteFigures(json, cls));
            });
            var likely = solution
                .PopulationProbabilities.Select(
                    (probability, present) => KeyValuePair.Create(Invariant($"{present}"), probability)
                )
                .Where(state => state.Value > Negligible)
                .ToList();
            json.Object("stateProbabilities", likely.Count > 0 ? likely : null, json.Numbers);
        });

    private static void WriteFigures(Utf8JsonWriter json, NodeSolution node)
    {
        json.WriteString("name", node.Name);
        foreach (var count in Counts)
            json.WriteNull(count);
        json.Number("throughput", node.Throughput);
        json.Number("utilisation", node.Utilisation);
        json.Number("meanWait", node.MeanWait);
        json.Number("meanService", node.MeanService);
        json.Number("meanBlocked", node.MeanBlocked);
        json.Number("meanPresent", node.MeanPresent);
        json.Number("meanWaiting", node.MeanWaiting);
        json.Number("lostShare", node.LostShare);
        json.Number("waitedShare", node.WaitedShare);
        json.Number("servedWithin", node.ServedWithin);
        if (node.SetupShare is not null)
            json.Number("setupShare", node.SetupShare);
        if (node.DownShare is not null)
            json.Number("downShare", node.DownShare);
    }
}
