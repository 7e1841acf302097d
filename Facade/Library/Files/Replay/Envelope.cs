using System.Security.Cryptography;

namespace PureQueue;

/// <summary>
/// What the binary formats share: eight bytes that name the kind, a version, a body, and the SHA-256 of all that.
/// </summary>
internal sealed record Envelope(string Kind, string Magic, int Version)
{
    private const int MagicSize = 8;
    private const int HeadSize = MagicSize + sizeof(int);

    public static Envelope Snapshot { get; } = new("snapshot", "PUREQSNP", Archive.LatestVersion);

    public static Envelope Trace { get; } = new("trace", "PUREQTRC", Archive.LatestVersion);

    public static Envelope Replication { get; } = new("replication", "PUREQREP", Archive.LatestVersion);

    public static Envelope Batch { get; } = new("batch of replications", "PUREQBAT", Archive.LatestVersion);

    /// <summary>Checks a whole file, and opens its body.</summary>
    /// <exception cref="InputException">The file is of another kind, too new, cut short or altered.</exception>
    public EnvelopeReader Open(string path)
    {
        var stream = InputFile.Open(path);
        var end = stream.Length - SHA256.HashSizeInBytes;
        if (Fault(stream, end) is { } fault)
        {
            stream.Dispose();
            throw new InputException(fault, path);
        }

        var body = new BinaryReader(stream);
        stream.Position = MagicSize;
        return new(this, path, body, end, version: body.ReadInt32());
    }

    private static bool HasRightChecksum(Stream stream, long end)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[1 << 16];
        stream.Position = 0;
        while (stream.Position < end)
        {
            var read = stream.Read(buffer, 0, (int)Math.Min(buffer.Length, end - stream.Position));
            hash.AppendData(buffer, 0, read);
        }

        var stored = stream.ReadAtLeast(buffer, SHA256.HashSizeInBytes, throwOnEndOfStream: false);
        return buffer.AsSpan(0, stored).SequenceEqual(hash.GetHashAndReset());
    }

    private string? Fault(Stream stream, long end)
    {
        var head = new byte[HeadSize];
        stream.ReadAtLeast(head, HeadSize, throwOnEndOfStream: false);
        var magic = Encoding.ASCII.GetString(head, 0, MagicSize);
        if (magic != Magic)
            return OtherKind(magic);

        var version = BitConverter.ToUInt32(head, MagicSize);
        if (version > Version)
            return Invariant(
                $"has {Kind} format version {version}, which is newer than this PureQueue reads ({Version}); upgrade it"
            );
        var isWhole = version > 0 && end >= HeadSize && HasRightChecksum(stream, end);
        return isWhole ? null : $"this {Kind} is truncated or altered: its checksum does not match";
    }

    private string OtherKind(string magic)
    {
        if (magic == Snapshot.Magic)
            return "is a snapshot, not a trace; use resume";
        return magic == Trace.Magic ? "is a trace, not a snapshot; use replay" : $"is not a PureQueue {Kind}";
    }
}

/// <summary>The body of a file in an <see cref="Envelope"/>, which ends at the position <c>end</c>.</summary>
internal sealed class EnvelopeReader(Envelope envelope, string path, BinaryReader body, long end, int version)
    : IDisposable
{
    public string Path => path;

    public BinaryReader Body => body;

    public Archive Archive { get; } = new(body, end, version);

    public long Position
    {
        get => body.BaseStream.Position;
        set => body.BaseStream.Position = value;
    }

    public long End => end;

    /// <summary>Reads from the body, and refuses what does not make sense although its checksum is right.</summary>
    public T Parse<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is FormatException or EndOfStreamException or BadArgumentsException)
        {
            var cause = e is EndOfStreamException ? "it ends early" : e.Message;
            throw new InputException($"this {envelope.Kind} is damaged: {cause}", path);
        }
    }

    public void Dispose() => body.Dispose();
}

/// <summary>Writes a file in an <see cref="Envelope"/>, whole or not at all.</summary>
internal sealed class EnvelopeWriter : IDisposable
{
    private readonly OutputFile file;
    private readonly SHA256 hash = SHA256.Create();
    private readonly CryptoStream hashing;

    public EnvelopeWriter(Envelope envelope, string path)
        : this(new OutputFile(path)) => Begin(envelope);

    /// <summary>A writer that is given the start of an earlier file, or else told to <see cref="Begin"/>.</summary>
    public EnvelopeWriter(OutputFile file)
    {
        this.file = file;
        hashing = new(file.Stream, hash, CryptoStreamMode.Write, leaveOpen: true);
        Body = new(new BufferedStream(hashing, 1 << 16));
        Archive = new(Body);
    }

    public BinaryWriter Body { get; }

    public Archive Archive { get; }

    public void Begin(Envelope envelope)
    {
        Body.Write(Encoding.ASCII.GetBytes(envelope.Magic));
        Body.Write(envelope.Version);
    }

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
