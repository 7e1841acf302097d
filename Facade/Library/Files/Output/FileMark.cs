using System.Security.Cryptography;

namespace PureQueue;

/// <summary>What a run writes as it goes.</summary>
internal enum RunFile
{
    Records,
    Trace,
}

/// <summary>How far a run's file had got when the run was saved.</summary>
/// <param name="Kind">What it holds.</param>
/// <param name="Name">Its name, without the folder.</param>
/// <param name="Length">The bytes that a resumed run keeps.</param>
/// <param name="Hash">Their SHA-256.</param>
/// <param name="FinishedLength">Its length with its ending, if it had been finished; otherwise 0.</param>
/// <param name="Writer">What its writer needs in order to go on; null if its format cannot be added to.</param>
internal sealed record FileMark(
    RunFile Kind,
    string Name,
    long Length,
    byte[] Hash,
    long FinishedLength,
    byte[]? Writer
)
{
    public static FileMark Store(Archive archive, FileMark? mark) =>
        new(
            (RunFile)archive.Count((int)(mark?.Kind ?? 0), (int)RunFile.Trace),
            archive.Text(mark?.Name),
            archive.Count(mark?.Length ?? 0),
            archive.Bytes(mark?.Hash),
            archive.Count(mark?.FinishedLength ?? 0),
            archive.Flag(mark?.Writer is not null) ? archive.Bytes(mark?.Writer) : null
        );

    /// <summary>Hands on a stretch of a file, a block at a time.</summary>
    public static void ReadBlocks(FileStream file, long until, Action<ReadOnlySpan<byte>> take)
    {
        var block = new byte[1 << 16];
        while (file.Position < until)
        {
            var part = block.AsSpan(0, (int)Math.Min(block.Length, until - file.Position));
            file.ReadExactly(part);
            take(part);
        }
    }

    public bool IsStartOf(string path)
    {
        if (!File.Exists(path) || new FileInfo(path).Length < Length)
            return false;
        using var file = File.OpenRead(path);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        ReadBlocks(file, Length, hash.AppendData);
        return hash.GetCurrentHash().AsSpan().SequenceEqual(Hash);
    }
}
