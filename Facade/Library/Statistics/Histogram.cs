using System.Runtime.CompilerServices;

namespace PureQueue;

/// <summary>
/// Counts of times in buckets about 2% wide, 32 to each power of two, and of exact zeros. A bucket's index is the top of
/// the number's bits, so it needs no unit, no logarithm and no range given in advance.
/// </summary>
internal struct Histogram
{
    private const int Shift = 47;
    private const int Lowest = (1023 - 64) << 5;
    private const int Highest = (1023 + 64) << 5;

    private long[]? counts;
    private int first;
    private long zeros;
    private double least;

    public double Max { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double time)
    {
        if (time <= 0)
        {
            zeros++;
            return;
        }

        var bucket = (int)(BitConverter.DoubleToInt64Bits(time) >> Shift);
        if (counts is null || (uint)(bucket - first) >= (uint)counts.Length)
            bucket = Cover(bucket, time);
        counts![bucket - first]++;
        (least, Max) = (double.MinNative(least, time), double.MaxNative(Max, time));
    }

    public void Add(in Histogram other)
    {
        zeros += other.zeros;
        if (other.counts is null)
            return;
        Cover(other.first, other.least);
        Cover(other.first + other.counts.Length - 1, other.least);
        for (var i = 0; i < other.counts.Length; i++)
            counts![other.first + i - first] += other.counts[i];
        (least, Max) = (Math.Min(least, other.least), Math.Max(Max, other.Max));
    }

    /// <summary>The time at or below which this share lies, interpolated within its bucket; null if nothing was counted.</summary>
    public readonly double? Quantile(double share)
    {
        var total = zeros + (counts?.Sum() ?? 0);
        var left = share * total - zeros;
        if (left <= 0 && (zeros > 0 || total == 0))
            return total == 0 ? null : 0;
        for (var i = 0; i < counts!.Length; left -= counts[i++])
            if (counts[i] > 0 && left <= counts[i])
                return Math.Min(
                    Math.Max(double.Lerp(Edge(first + i), Edge(first + i + 1), left / counts[i]), least),
                    Max
                );
        return Max;
    }

    public readonly Histogram Copy() => this with { counts = (long[]?)counts?.Clone() };

    public void Store(Archive archive)
    {
        (zeros, first, least, Max) = (
            archive.Count(zeros),
            (int)archive.Count(first, Highest),
            archive.Number(least),
            archive.Number(Max)
        );
        counts = archive.List(counts ?? [], count => archive.Count(count, 1L << 50)) is { Length: > 0 } stored
            ? stored
            : null;
        Archive.Expect(
            counts is null
                || first >= Lowest && first % 32 == 0 && counts.Length % 32 == 0 && first + counts.Length <= Highest
        );
    }

    private static double Edge(int bucket) => BitConverter.Int64BitsToDouble((long)bucket << Shift);

    /// <summary>Widens the counts by whole powers of two to hold a bucket, and gives the bucket, moved within the supported range.</summary>
    private int Cover(int bucket, double time)
    {
        bucket = Math.Clamp(bucket, Lowest, Highest - 1);
        if (counts is null)
            (counts, first, least) = (new long[32], bucket & ~31, time);
        int from = Math.Min(first, bucket & ~31),
            to = Math.Max(first + counts.Length, (bucket | 31) + 1);
        if (to - from == counts.Length)
            return bucket;
        var wider = new long[to - from];
        counts.CopyTo(wider, first - from);
        (counts, first) = (wider, from);
        return bucket;
    }
}
