using System.Security.Cryptography;

namespace PureQueue;

/// <summary>
/// Keeps a search's runs, a batch to a file. A file is named by a hash of all that its runs depend on, so a search that
/// starts again takes the same steps without running them, and no other search can mistake them for its own.
/// </summary>
internal sealed class SearchFolder
{
    private const string BatchesName = "batches";
    private const string AnswerPrefix = "answer-";
    private const int AnswerDigits = 12;

    private readonly string path;

    /// <exception cref="InputException">The folder cannot be made.</exception>
    public SearchFolder(string path)
    {
        this.path = path;
        ExperimentFolder.Using(path, () => Directory.CreateDirectory(Path.Join(path, BatchesName)));
    }

    /// <summary>The folder of the experiment that confirms an answer.</summary>
    public static string OfConfirmation(string path, Experiment experiment) =>
        Path.Join(path, AnswerPrefix + HashOf(Manifest.Of(experiment))[..AnswerDigits]);

    /// <summary>Whether a name in the folder is one of its own.</summary>
    public static bool Keeps(string name) =>
        name == BatchesName
        || (
            name.StartsWith(AnswerPrefix, StringComparison.Ordinal)
            && name.Length == AnswerPrefix.Length + AnswerDigits
            && !Path.HasExtension(name)
        );

    /// <summary>A stored batch, or null if it is missing or damaged and must be run again.</summary>
    public ImmutableArray<Replication>? Read(string identity)
    {
        if (!File.Exists(PathOf(identity)))
            return null;
        try
        {
            using var file = Envelope.Batch.Open(PathOf(identity));
            return [.. file.Parse(() => file.Archive.List<Replication>([], _ => Replication.Read(file.Archive)))];
        }
        catch (InputException)
        {
            return null;
        }
    }

    public void Write(string identity, ImmutableArray<Replication> batch)
    {
        using var file = new EnvelopeWriter(Envelope.Batch, PathOf(identity));
        file.Archive.List([.. batch], replication => replication.Store(file.Archive));
        file.Commit(durable: false);
    }

    private static string HashOf(string identity) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(identity)));

    private string PathOf(string identity) => Path.Join(path, BatchesName, $"{HashOf(identity)[..32]}.bin");
}
