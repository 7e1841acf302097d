using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PureQueue;

/// <summary>
/// A folder with one file for each finished replication. Every file appears whole, so processes can share the folder
/// and be killed at any moment. The number of replications is no part of its identity, so an experiment can be
/// extended.
/// </summary>
internal sealed class ExperimentFolder
{
    private const int Version = 1;

    private readonly string path;
    private readonly ImmutableArray<FigureLayout> layouts;

    // Marks each replication as this experiment's, even if two start in an empty folder at once.
    private readonly long identity;

    public ExperimentFolder(string path, Experiment experiment, ImmutableArray<FigureLayout> layouts)
    {
        this.path = path;
        this.layouts = layouts;
        try
        {
            identity = BitConverter.ToInt64(SHA256.HashData(Encoding.UTF8.GetBytes(Claim(Manifest(experiment)))));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"cannot be used as a folder: {e.Message}", path);
        }
    }

    private string ManifestPath => Path.Join(path, "experiment.json");

    private string ReplicationsPath => Path.Join(path, "replications");

    /// <summary>A stored replication, or null if it is missing or damaged and must be run again.</summary>
    public Replication? Read(ReplicationKey key)
    {
        if (!File.Exists(PathOf(key)))
            return null;
        try
        {
            using var file = Envelope.Replication.Open(PathOf(key));
            var replication = file.Parse(() =>
            {
                StoreMark(file.Archive, key);
                return Replication.Read(file.Archive);
            });
            return replication.Values.Length == layouts[key.Scenario].Keys.Length ? replication : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    public void Write(ReplicationKey key, Replication replication)
    {
        using var file = new EnvelopeWriter(Envelope.Replication, PathOf(key));
        StoreMark(file.Archive, key);
        replication.Store(file.Archive);

        // Waiting for the disk would cost more than running a lost replication again.
        file.Commit(durable: false);
    }

    public void WriteTable(ExperimentResult result) => result.WriteCsv(Path.Join(path, "replications.csv"));

    private static string Manifest(Experiment experiment) =>
        Json.Write(json =>
        {
            json.WriteNumber("version", Version);
            json.WriteNumber("seed", experiment.Seed);
            json.WriteString("stop", experiment.Stop.ToString());
            json.WriteString("warmUp", experiment.WarmUp is { } warmUp ? Invariant($"{warmUp}") : "auto");
            json.Number("targetWait", experiment.TargetWait);
            json.List("measures", experiment.MeasureNames, json.WriteStringValue);
            json.List("scenarios", experiment.Scenarios, scenario => json.WriteStringValue(scenario.Name));
            json.List("models", experiment.Scenarios, scenario =>
                json.WriteRawValue(ModelWriter.Write(scenario.Network).Json, skipInputValidation: true)
            );
        });

    /// <summary>
    /// Makes the folder this experiment's, unless it is another's, and gives the manifest as it is stored.
    /// </summary>
    private string Claim(string manifest)
    {
        if (!File.Exists(ManifestPath))
        {
            if (Directory.Exists(ReplicationsPath))
                throw new InputException(
                    "has replications but no experiment.json to say whose; choose another folder",
                    path
                );
            Directory.CreateDirectory(path);
            AtomicFile.WriteText(ManifestPath, manifest);
        }

        var stored = File.ReadAllText(ManifestPath);
        RefuseAnother(Parse(stored), wanted: Parse(manifest));
        Directory.CreateDirectory(ReplicationsPath);
        return stored;
    }

    private void RefuseAnother(JsonObject stored, JsonObject wanted)
    {
        if (Typed.Number(stored["version"]?.ToString()) > Version)
            throw new InputException("was written by a newer PureQueue; upgrade it", path);
        var differing = wanted
            .Where(member => !JsonNode.DeepEquals(member.Value, stored[member.Key]))
            .Select(member => member.Key)
            .ToList();
        if (differing.Count > 0)
            throw new InputException(
                $"holds a different experiment (these differ: {string.Join(", ", differing)}); choose another folder",
                path
            );
    }

    private JsonObject Parse(string manifest)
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
            throw new InputException("has an experiment.json that cannot be read; choose another folder", path);
        }
    }

    /// <summary>Writes whose replication a file is, or checks it.</summary>
    private void StoreMark(Archive archive, ReplicationKey key)
    {
        foreach (var word in new[] { identity, key.Scenario, key.Number })
            Archive.Expect(archive.Word(word) == word);
    }

    private string PathOf(ReplicationKey key) =>
        Path.Join(
            ReplicationsPath,
            Invariant($"s{key.Scenario}-{(key.IsPilot ? "pilot" : "r")}{Math.Abs(key.Number)}.bin")
        );
}
