using System.Security.Cryptography;

namespace PureQueue;

/// <summary>
/// A folder with one file for each finished replication. Every file appears whole, so processes can share the folder
/// and be killed at any moment.
/// </summary>
internal sealed class ExperimentFolder
{
    public const string TableName = "replications.csv";

    private const string ReplicationsName = "replications";

    private readonly string path;
    private readonly ImmutableArray<FigureLayout> layouts;

    // Marks each replication as this experiment's, even if two start in an empty folder at once.
    private readonly long identity;

    public ExperimentFolder(string path, Experiment experiment, ImmutableArray<FigureLayout> layouts)
    {
        this.path = path;
        this.layouts = layouts;
        identity = BitConverter.ToInt64(SHA256.HashData(Encoding.UTF8.GetBytes(Using(path, () => Claim(experiment)))));
    }

    private string ReplicationsPath => Path.Join(path, ReplicationsName);

    /// <summary>Whether a name in the folder is one of its own.</summary>
    public static bool Keeps(string name) => name is TableName or ReplicationsName || name == Manifest.PathIn("");

    /// <summary>
    /// An experiment as it goes on in a folder. In one that release 1.0 began, it keeps that release's meanings.
    /// </summary>
    public static Experiment AsBegunIn(string path, Experiment experiment)
    {
        var stored = Using(path, () =>
            File.Exists(Manifest.PathIn(path)) ? File.ReadAllText(Manifest.PathIn(path)) : null
        );
        return stored is not null && Manifest.IsFromRelease1(stored, path)
            ? Manifest.AsRelease1(experiment, path)
            : experiment;
    }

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
            return layouts[key.Scenario].Fits(replication) ? replication : null;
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

    public void WriteTable(ExperimentResult result) => result.WriteCsv(Path.Join(path, TableName));

    public static T Using<T>(string path, Func<T> use)
    {
        try
        {
            return use();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"cannot be used as a folder: {e.Message}", path);
        }
    }

    /// <summary>
    /// Makes the folder this experiment's, unless it is another's, and gives the manifest as it is stored.
    /// </summary>
    private string Claim(Experiment experiment)
    {
        var wanted = Manifest.Of(experiment);
        if (!File.Exists(Manifest.PathIn(path)))
        {
            if (Directory.Exists(ReplicationsPath))
                throw new InputException(
                    "has replications but no experiment.json to say whose; choose another folder",
                    path
                );
            Directory.CreateDirectory(path);
            OutputFile.WriteText(Manifest.PathIn(path), wanted);
        }

        var stored = File.ReadAllText(Manifest.PathIn(path));
        Manifest.RefuseAnother(stored, wanted, path);
        Directory.CreateDirectory(ReplicationsPath);
        return stored;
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
