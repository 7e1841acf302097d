using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PureQueue;

/// <summary>
/// Counts of times in buckets about 2% wide, 32 to each power of two, and of exact zeros. A bucket's index is the top
/// of the number's bits, so it needs no unit, no logarithm and no range given in advance.
/// </summary>
internal struct Histogram
{
    private const int Octave = 32;

    // A bucket keeps the exponent, and 5 of the 52 bits after it.
    private const int Shift = 52 - 5;
    private const int ExponentOfOne = 1023;
    private const int Lowest = (ExponentOfOne - 64) * Octave;
    private const int Highest = (ExponentOfOne + 64) * Octave;

    // Whole octaves, starting at the bucket called first.
    private long[]? counts;

    // Whether another histogram has these same counts, which must then be copied before they are changed.
    private bool isShared;
    private int first;
    private long zeros;

    // The least time that is not zero.
    private double least;

    public double Max { get; private set; }

    public readonly long Count => zeros + Sum(counts);

    public void Add(double time)
    {
        if (time <= 0)
        {
            zeros++;
            return;
        }

        var bucket = IndexOf(time);
        if (counts is null || isShared || (uint)(bucket - first) >= (uint)counts.Length)
            bucket = Cover(bucket, time);
        counts![bucket - first]++;
        least = double.MinNative(least, time);
        Max = double.MaxNative(Max, time);
    }

    /// <summary>Adds many times, and leaves them in disorder.</summary>
    public void Add(Span<double> times)
    {
        if (MemoryMarshal.Cast<double, long>(times).Contains(0))
        {
            var positive = DropZeros(times);
            zeros += times.Length - positive;
            times = times[..positive];
        }
        if (times.IsEmpty)
            return;

        var extremes = Extremes.Of(times);
        if (IndexOf(extremes.Least) < Lowest || IndexOf(extremes.Greatest) >= Highest)
        {
            foreach (var time in times)
                Add(time);
            return;
        }

        Cover(IndexOf(extremes.Least), extremes.Least);
        Cover(IndexOf(extremes.Greatest), extremes.Least);
        least = Math.Min(least, extremes.Least);
        Max = Math.Max(Max, extremes.Greatest);
        CountEach(times, counts, first);
    }

    public void Add(in Histogram other)
    {
        zeros += other.zeros;
        if (other.counts is null)
            return;
        Cover(other.first, other.least);
        Cover(other.first + other.counts.Length - 1, other.least);
        var own = MemoryMarshal.Cast<long, Vector<long>>(counts.AsSpan(other.first - first));
        var theirs = MemoryMarshal.Cast<long, Vector<long>>(other.counts.AsSpan());
        for (var i = 0; i < theirs.Length; i++)
            own[i] += theirs[i];
        least = Math.Min(least, other.least);
        Max = Math.Max(Max, other.Max);
    }

    /// <summary>
    /// The time at or below which this share lies, interpolated within its bucket; null if nothing was counted.
    /// </summary>
    public readonly double? Quantile(double share)
    {
        var total = Count;
        if (total == 0)
            return null;
        var left = share * total - zeros;
        if (left <= 0 && zeros > 0)
            return 0;
        var i = 0;
        for (; i < counts!.Length && left > Sum(counts.AsSpan(i, Octave)); i += Octave)
            left -= Sum(counts.AsSpan(i, Octave));
        for (; i < counts.Length; i++)
        {
            if (counts[i] > 0 && left <= counts[i])
            {
                var interpolated = double.Lerp(Edge(first + i), Edge(first + i + 1), left / counts[i]);
                return Math.Min(Math.Max(interpolated, least), Max);
            }

            left -= counts[i];
        }

        return Max;
    }

    /// <summary>How many times lie above this one, as <see cref="Quantile"/> spreads them within a bucket.</summary>
    public readonly double CountAbove(double time)
    {
        var index = IndexOf(time) - first;
        if (counts is null || index >= counts.Length)
            return 0;
        if (index < 0)
            return Sum(counts);

        var high = Edge(first + index + 1);
        return counts[index] * ((high - time) / (high - Edge(first + index))) + Sum(counts.AsSpan(index + 1));
    }

    /// <summary>The least and the greatest time that can be in the same bucket as this one.</summary>
    public readonly Interval BucketOf(double time)
    {
        var bucket = IndexOf(time);
        return time > 0 ? new(Math.Max(Edge(bucket), least), Math.Min(Edge(bucket + 1), Max)) : new(0, 0);
    }

    /// <summary>A copy, whose cost does not depend on the times counted.</summary>
    public Histogram Share()
    {
        isShared = true;
        return this;
    }

    public void Store(Archive archive)
    {
        zeros = archive.Count(zeros);
        first = (int)archive.Count(first, Highest);
        least = archive.Number(least);
        Max = archive.Number(Max);
        var stored = archive.Counts(counts ?? [], most: 1L << 50);
        if (stored.Length == 0)
            return;
        Archive.Expect(
            first % Octave == 0 && stored.Length % Octave == 0 && first >= Lowest && first + stored.Length <= Highest
        );
        counts = stored;
    }

    /// <summary>
    /// Moves the other times to the front, and counts them. Which are zero cannot be predicted, so it has no branch.
    /// </summary>
    [MethodImpl(Compiled.Hot)]
    private static int DropZeros(Span<double> times)
    {
        var positive = 0;
        foreach (var time in times)
        {
            times[positive] = time;
            positive += time > 0 ? 1 : 0;
        }
        return positive;
    }

    [MethodImpl(Compiled.Hot)]
    private static void CountEach(ReadOnlySpan<double> times, Span<long> counts, int first)
    {
        foreach (var time in times)
            counts[IndexOf(time) - first]++;
    }

    [MethodImpl(Compiled.Hot)]
    private static long Sum(ReadOnlySpan<long> counts)
    {
        var vectors = MemoryMarshal.Cast<long, Vector<long>>(counts);
        var sums = Vector<long>.Zero;
        foreach (var vector in vectors)
            sums += vector;
        var sum = Vector.Sum(sums);
        foreach (var count in counts[(vectors.Length * Vector<long>.Count)..])
            sum += count;
        return sum;
    }

    private static int IndexOf(double time) => (int)(BitConverter.DoubleToInt64Bits(time) >> Shift);

    private static double Edge(int bucket) => BitConverter.Int64BitsToDouble((long)bucket << Shift);

    /// <summary>
    /// Widens the counts by whole octaves to hold a bucket, and gives the bucket, moved within the supported range.
    /// </summary>
    private int Cover(int bucket, double time)
    {
        bucket = Math.Clamp(bucket, Lowest, Highest - 1);
        var octave = bucket - bucket % Octave;
        if (counts is null)
        {
            counts = new long[Octave];
            first = octave;
            least = time;
        }

        var from = Math.Min(first, octave);
        var to = Math.Max(first + counts.Length, octave + Octave);
        if (to - from > counts.Length || isShared)
        {
            isShared = false;
            var wider = new long[to - from];
            counts.CopyTo(wider, first - from);
            counts = wider;
            first = from;
        }

        return bucket;
    }
}

internal readonly record struct Interval(double Low, double High);
