using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PureQueue;

/// <summary>
/// A folder with one file for each finished replication. Every file appears whole, so processes can share the folder and
/// be killed at any moment. The number of replications is no part of its identity, so an experiment can be extended.
/// </summary>
internal sealed class ExperimentFolder
{
    private const int Version = 1;

    private readonly string path;

    // Marks each replication as this experiment's, even if two start in an empty folder at once.
    private readonly long identity;

    public ExperimentFolder(string path, Experiment plan)
    {
        this.path = path;
        var (manifest, text) = (Path.Join(path, "experiment.json"), Manifest(plan));
        try
        {
            if (Directory.Exists(Path.Join(path, "replications")) && !File.Exists(manifest))
                throw new InputException(
                    "has replications but no experiment.json to say whose; choose another folder",
                    path
                );
            Directory.CreateDirectory(path);
            if (!File.Exists(manifest))
                AtomicFile.WriteText(manifest, text);
            var stored = File.ReadAllText(manifest);
            if (Difference(stored, text) is { } difference)
                throw new InputException(difference, path);
            identity = BitConverter.ToInt64(SHA256.HashData(Encoding.UTF8.GetBytes(stored)));
            Directory.CreateDirectory(Path.Join(path, "replications"));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"cannot be used as a folder: {e.Message}", path);
        }
    }

    /// <summary>A stored replication, or null if it is missing or damaged and must be run again.</summary>
    public Replication? Read((int Scenario, int Number) key)
    {
        var file = FileOf(key);
        if (!File.Exists(file))
            return null;
        try
        {
            using var stored = Envelope.Replication.Open(file);
            return stored.Parse(() => Store(stored.Archive, key, new([], [], null)));
        }
        catch (InputException)
        {
            return null;
        }
    }

    public void Write((int Scenario, int Number) key, Replication replication)
    {
        using var file = new EnvelopeWriter(Envelope.Replication, FileOf(key));
        Store(file.Archive, key, replication);

        // Waiting for the disk would cost more than running a lost replication again.
        file.Commit(durable: false);
    }

    public void WriteTable(ExperimentResult result) => result.WriteCsv(Path.Join(path, "replications.csv"));

    private static string Manifest(Experiment plan) =>
        Json.Write(json =>
        {
            json.WriteNumber("version", Version);
            json.WriteNumber("seed", plan.Seed);
            json.WriteString("stop", plan.Stop.ToString());
            json.WriteString("warmUp", plan.WarmUp is { } warmUp ? Invariant($"{warmUp}") : "auto");
            json.Number("targetWait", plan.TargetWait);
            json.List("measures", plan.Measures, measure => json.WriteStringValue(measure.Name));
            json.List("scenarios", plan.Scenarios, scenario => json.WriteStringValue(scenario.Name));
            json.List("models", plan.Scenarios, scenario =>
                json.WriteRawValue(ModelWriter.Write(scenario.Network).Json, skipInputValidation: true)
            );
        });

    private static string? Difference(string storedText, string text)
    {
        try
        {
            var depth = new JsonDocumentOptions { MaxDepth = 2 * Item.MostDepth, AllowDuplicateProperties = false };
            var (stored, wanted) = (
                JsonNode.Parse(storedText, null, depth) as JsonObject ?? [],
                JsonNode.Parse(text, null, depth)!.AsObject()
            );
            var differing = wanted
                .Where(member => !JsonNode.DeepEquals(member.Value, stored[member.Key]))
                .Select(member => member.Key)
                .ToList();
            return Form.ParseNumber(stored["version"]?.ToString()) > Version
                    ? "was written by a newer PureQueue; upgrade it"
                : differing.Count > 0
                    ? $"holds a different experiment (these differ: {string.Join(", ", differing)}); choose another folder"
                : null;
        }
        catch (JsonException)
        {
            return "has an experiment.json that cannot be read; choose another folder";
        }
    }

    private Replication Store(Archive archive, (int Scenario, int Number) key, Replication replication)
    {
        Archive.Expect(
            archive.Word(identity) == identity
                && archive.Word(key.Scenario) == key.Scenario
                && archive.Word(key.Number) == key.Number
        );
        return replication.Store(archive);
    }

    private string FileOf((int Scenario, int Number) key) =>
        Path.Join(
            path,
            "replications",
            Invariant($"s{key.Scenario}-{(key.Number < 0 ? "pilot" : "r")}{Math.Abs(key.Number)}.bin")
        );
}
