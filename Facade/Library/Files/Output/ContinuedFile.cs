using System.Security.Cryptography;

namespace PureQueue;

/// <summary>
/// A file that a run writes as it goes, and that a resumed run carries on. A snapshot holds its <see cref="FileMark"/>,
/// by which the earlier part is found and proved to be this run's.
/// </summary>
internal sealed class ContinuedFile(OutputFile file, RunFile kind)
{
    // The file is hashed by reading it back, so a run that is never saved pays nothing.
    private IncrementalHash? hash;
    private long hashedLength;

    private Ending? ending;
    private string? earlierAside;

    /// <summary>If not, it is a plain file: it replaces any other, and no snapshot knows of it.</summary>
    public bool IsWanted { get; set; }

    /// <summary>What the user should know about how it was carried on.</summary>
    public Problem? Warning { get; private set; }

    /// <summary>Whether an earlier snapshot can still lead to the whole file, should this one fail.</summary>
    public bool HasFallback { get; private set; }

    public bool HasFailed => file.Stream.Failure is not null;

    private string ShortName => Path.GetFileName(file.Name);

    private string Contents => kind == RunFile.Records ? "records" : "events";

    /// <summary>
    /// Copies the earlier part of a resumed run's file, and gives what its writer needs; null if it starts afresh.
    /// </summary>
    /// <param name="run">The run.</param>
    /// <param name="into">The stream that leads to the file.</param>
    /// <param name="canGoOn">Whether the writer can go on from what a mark has for it.</param>
    /// <param name="holdsEarlier">Whether the file that would be replaced goes back before the snapshot.</param>
    /// <exception cref="InputException">Starting afresh would lose what an earlier part of the run wrote.</exception>
    public byte[]? TakeUp(Simulation run, Stream into, Func<byte[], bool> canGoOn, Func<bool> holdsEarlier)
    {
        if (!IsWanted || run.SavedFiles is not { } marks || file.Location is null)
            return null;
        var mark = marks.FirstOrDefault(each => each.Kind == kind);
        var aside = OutputFile.AsideOf(file.Name);
        var hasSameName = mark?.Name == ShortName;
        var saved = Invariant($"time {run.State.Time}, when the snapshot was saved");
        if (mark?.Writer is { } writer && (mark.Length > 0 || hasSameName) && canGoOn(writer))
        {
            if (Array.Find([aside, file.Name], mark.IsStartOf) is { } earlier)
            {
                CopyStart(earlier, mark, into);
                earlierAside = earlier == aside ? aside : null;
                if (earlier != aside && new FileInfo(earlier).Length > Math.Max(mark.Length, mark.FinishedLength))
                    Warn($"its {Contents} after {saved}, are written anew");
                return writer;
            }
        }

        var isAtRisk = hasSameName
            ? File.Exists(file.Name) || File.Exists(aside)
            : File.Exists(file.Name) && holdsEarlier();
        if (isAtRisk)
            throw new InputException(
                $"holds {Contents} from before {saved}, and cannot be carried on, since {WhyNot(mark, canGoOn)}; "
                    + "choose another name for those that follow, or remove it",
                file.Name
            );
        if (mark is not null)
            Warn($"will hold only the {Contents} from {saved}; the earlier ones went to {mark.Name}");
        return null;
    }

    /// <summary>Notes where the part that a resumed run keeps has ended, before the file's ending is written.</summary>
    public void BeginEnding(byte[]? writer) => ending = new(file.Stream.Length, writer);

    /// <summary>Removes the earlier part, once the file that took it up is in place.</summary>
    public void DropEarlierPart()
    {
        if (earlierAside is not null)
            File.Delete(earlierAside);
    }

    /// <summary>
    /// Puts what has been written safely on the disk, and marks it; null if there is nothing to find later.
    /// </summary>
    /// <param name="flush">Writes out what the writer holds, and gives what it needs to go on.</param>
    public FileMark? Mark(Func<byte[]?> flush)
    {
        if (!IsWanted || file.Location is null || (HasFailed && !HasFallback))
            return null;
        var end = ending ?? new(Writer: flush(), Length: file.Stream.Length);
        var finishedLength = ending is null ? 0 : file.Stream.Length;

        // A finished file may have been moved away since.
        if (end.Writer is null || !File.Exists(file.Location))
            return new(kind, ShortName, Length: 0, Hash: [], finishedLength, Writer: null);

        hash ??= IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        file.Stream.Attempt(() => SecureUpTo(end.Length));
        file.SetAside();
        HasFallback = true;
        return new(kind, ShortName, end.Length, hash.GetCurrentHash(), finishedLength, end.Writer);
    }

    private static string WhyNot(FileMark? mark, Func<byte[], bool> canGoOn)
    {
        if (mark is null)
            return "the snapshot does not know of it";
        if (mark.Writer is null)
            return "its format cannot be added to";
        return canGoOn(mark.Writer) ? "it is not as that run left it" : "the run's options have changed";
    }

    private void Warn(string message) => Warning = new("", message, isWarning: true) { File = file.Name };

    private void CopyStart(string earlier, FileMark mark, Stream into)
    {
        HasFallback = true;
        using var source = File.OpenRead(earlier);
        FileMark.ReadBlocks(source, mark.Length, into.Write);
    }

    private void SecureUpTo(long length)
    {
        using var written = new FileStream(
            file.Location!,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.ReadWrite | FileShare.Delete
        );
        written.Position = hashedLength;
        FileMark.ReadBlocks(written, length, hash!.AppendData);
        hashedLength = length;
        written.Flush(flushToDisk: true);
    }

    private sealed record Ending(long Length, byte[]? Writer);
}
