using System.Security.Cryptography;

namespace PureQueue;

/// <summary>What snapshots and traces share: eight bytes that name the kind, a version, a body, and the SHA-256 of all that.</summary>
internal sealed record Envelope(string Kind, string Magic, int Version)
{
    private const int HeadSize = 12;

    public static Envelope Snapshot { get; } = new("snapshot", "PUREQSNP", 1);

    public static Envelope Trace { get; } = new("trace", "PUREQTRC", 1);

    /// <summary>Checks a whole file, and gives a reader at its body with the position at which the body ends.</summary>
    /// <exception cref="InputException">The file is of another kind, too new, cut short or altered.</exception>
    public (BinaryReader Reader, long End) Open(string path)
    {
        var stream = InputFile.Open(path);
        if (Fault(stream) is { } fault)
        {
            stream.Dispose();
            throw new InputException(fault, path);
        }

        stream.Position = HeadSize;
        return (new(stream), stream.Length - SHA256.HashSizeInBytes);
    }

    /// <summary>Reads from a body, and refuses what does not make sense although its checksum is right.</summary>
    public T Parse<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is FormatException or EndOfStreamException or BadArgumentsException)
        {
            throw new InputException(
                $"this {Kind} is damaged: {(e is EndOfStreamException ? "it ends early" : e.Message)}",
                path
            );
        }
    }

    private string? Fault(Stream stream)
    {
        var (buffer, end) = (new byte[1 << 16], stream.Length - SHA256.HashSizeInBytes);
        var magic = Encoding.ASCII.GetString(
            buffer,
            0,
            Math.Min(8, stream.ReadAtLeast(buffer.AsSpan(0, HeadSize), HeadSize, throwOnEndOfStream: false))
        );
        if (magic != Magic)
        {
            return magic == Snapshot.Magic ? "is a snapshot, not a trace; use resume"
                : magic == Trace.Magic ? "is a trace, not a snapshot; use replay"
                : $"is not a PureQueue {Kind}";
        }

        var version = BitConverter.ToUInt32(buffer, 8);
        if (version > Version)
            return Invariant(
                $"has {Kind} format version {version}, which is newer than this PureQueue reads ({Version}); upgrade it"
            );
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        for (stream.Position = 0; stream.Position < end; )
            hash.AppendData(buffer, 0, stream.Read(buffer, 0, (int)Math.Min(buffer.Length, end - stream.Position)));
        var stored = buffer.AsSpan(0, stream.ReadAtLeast(buffer, SHA256.HashSizeInBytes, throwOnEndOfStream: false));
        return version > 0 && end >= HeadSize && stored.SequenceEqual(hash.GetHashAndReset())
            ? null
            : $"this {Kind} is truncated or altered: its checksum does not match";
    }
}

/// <summary>Writes a file in an <see cref="Envelope"/>, whole or not at all.</summary>
internal sealed class EnvelopeWriter : IDisposable
{
    private readonly AtomicFile file;
    private readonly SHA256 hash = SHA256.Create();
    private readonly CryptoStream hashing;

    public EnvelopeWriter(Envelope envelope, string path)
    {
        file = new(path);
        hashing = new(file.Stream, hash, CryptoStreamMode.Write, leaveOpen: true);
        Body = new(new BufferedStream(hashing, 1 << 16));
        Body.Write(Encoding.ASCII.GetBytes(envelope.Magic));
        Body.Write(envelope.Version);
    }

    public BinaryWriter Body { get; }

    public void Commit(bool durable = true)
    {
        Body.Flush();
        hashing.FlushFinalBlock();
        file.Stream.Write(hash.Hash);
        file.Commit(durable);
    }

    public void Dispose()
    {
        file.Dispose();
        hash.Dispose();
    }
}
