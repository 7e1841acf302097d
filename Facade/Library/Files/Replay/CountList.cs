using System.Runtime.CompilerServices;

namespace PureQueue;

/// <summary>Many whole numbers in a row, seven bits to a byte, as <see cref="Archive.Word"/> has each.</summary>
internal static class CountList
{
    private const int MostBytesOfOne = 9;
    private const int More = 0x80;
    private const int Chunk = 512;

    [MethodImpl(Compiled.Hot)]
    public static void Write(BinaryWriter writer, ReadOnlySpan<long> counts)
    {
        Span<byte> bytes = stackalloc byte[Chunk + MostBytesOfOne];
        var length = 0;
        foreach (var count in counts)
        {
            var left = count;
            for (; left >= More; left >>= 7)
                bytes[length++] = (byte)(left | More);
            bytes[length++] = (byte)left;
            if (length < Chunk)
                continue;
            writer.Write(bytes[..length]);
            length = 0;
        }
        writer.Write(bytes[..length]);
    }

    /// <exception cref="FormatException">One is out of range.</exception>
    [MethodImpl(Compiled.Hot)]
    public static long[] Read(BinaryReader reader, int length, long most)
    {
        var counts = GC.AllocateUninitializedArray<long>(length);
        Span<byte> bytes = stackalloc byte[Chunk];
        var next = 0;
        var count = 0L;
        var shift = 0;
        while (next < length)
        {
            // Each number that is left takes a byte at least, so this never reads beyond the list.
            var chunk = bytes[..Math.Min(Chunk, length - next)];
            reader.ReadExactly(chunk);
            foreach (var part in chunk)
            {
                count |= (long)(part & (More - 1)) << shift;
                shift += 7;
                Archive.Expect(count <= most && shift <= 7 * MostBytesOfOne);
                if (part >= More)
                    continue;
                counts[next++] = count;
                count = 0;
                shift = 0;
            }
        }
        return counts;
    }
}
