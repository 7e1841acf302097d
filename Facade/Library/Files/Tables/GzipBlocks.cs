using System.IO.Compression;

namespace PureQueue;

/// <summary>
/// Packs bytes as gzip, in members of a fixed size. So a file can be carried on after its last whole member, and has
/// the same bytes wherever it was broken off.
/// </summary>
internal sealed class GzipBlocks(Stream target) : WriteOnlyStream
{
    private readonly byte[] block = new byte[1 << 20];
    private int filled;

    public override long Length => throw new NotSupportedException();

    /// <summary>The bytes that wait for their member to fill.</summary>
    public ReadOnlySpan<byte> Pending => block.AsSpan(0, filled);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            var part = buffer[..Math.Min(buffer.Length, block.Length - filled)];
            part.CopyTo(block.AsSpan(filled));
            filled += part.Length;
            buffer = buffer[part.Length..];
            if (filled == block.Length)
                WriteMember();
        }
    }

    public override void Flush() { }

    /// <summary>Writes what is pending, however little it is.</summary>
    public void WriteMember()
    {
        using var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.Fastest, leaveOpen: true))
            gzip.Write(Pending);
        filled = 0;
        member.WriteTo(target);
    }
}
