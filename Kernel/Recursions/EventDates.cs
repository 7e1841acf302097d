using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PureQueue;

/// <summary>
/// The dates of a window's events, which come in rising runs, and the search for two that are equal. A
/// <see cref="HashSet{T}"/> would cost as much as all the rest of a recursion.
/// </summary>
internal sealed class EventDates
{
    // So few runs are quicker to compare in pairs than to hash.
    private const int FewRuns = 3;
    private const int Lanes = 4;

    // A table this sparse seldom has two dates for one place.
    private const int PlacesPerDate = 4;

    private Buffer<double> dates;
    private Buffer<int> runEnds;

    // An open hash table of positions among the dates, counted from 1.
    private Buffer<int> table;

    public int Count => dates.Count;

    public double Last => Extremes.Of(dates.Items).Greatest;

    public void Clear()
    {
        dates.Clear();
        runEnds.Clear();
    }

    /// <summary>The places for more dates of the current run.</summary>
    public Span<double> Next(int count) => dates.Next(count);

    public void EndRun()
    {
        if (dates.Count > (runEnds.Items is [.., var last] ? last : 0))
            runEnds.Next() = dates.Count;
    }

    /// <summary>The least date that occurs twice, or infinity.</summary>
    public double FirstRepeat()
    {
        if (runEnds.Count <= FewRuns && !MayRepeat())
            return double.PositiveInfinity;

        var bits = 1 + BitOperations.Log2((uint)(PlacesPerDate * dates.Count));
        table.Clear();
        var places = table.Next(1 << bits);
        places.Clear();
        return FirstRepeat(dates.Items, places, shift: 64 - bits);
    }

    [MethodImpl(Compiled.Hot)]
    private static double FirstRepeat(ReadOnlySpan<double> dates, Span<int> places, int shift)
    {
        var least = double.PositiveInfinity;
        for (var i = 0; i < dates.Length; i++)
        {
            var place = (int)(BitConverter.DoubleToUInt64Bits(dates[i]) * Hash.Draw >> shift);
            for (; places[place] != 0; place = (place + 1) & (places.Length - 1))
            {
                if (dates[places[place] - 1] != dates[i])
                    continue;
                least = double.MinNative(least, dates[i]);
                break;
            }
            places[place] = i + 1;
        }
        return least;
    }

    [MethodImpl(Compiled.Hot)]
    private static bool HasEqualNeighbours(ReadOnlySpan<double> dates)
    {
        var whole = MemoryMarshal.Cast<double, Vector256<double>>(dates[1..]);
        var before = MemoryMarshal.Cast<double, Vector256<double>>(dates);
        var equal = Vector256<double>.Zero;
        for (var i = 0; i < whole.Length; i++)
            equal |= Vector256.Equals(whole[i], before[i]);

        var isFound = equal.ExtractMostSignificantBits() != 0;
        for (var i = Lanes * whole.Length + 1; i < dates.Length; i++)
            isFound |= dates[i] == dates[i - 1];
        return isFound;
    }

    /// <summary>
    /// Goes through two runs together, and compares four dates of each with no branch. Dates order as their bits do.
    /// </summary>
    [MethodImpl(Compiled.Hot)]
    private static bool Meet(ReadOnlySpan<long> one, ReadOnlySpan<long> other)
    {
        var ones = MemoryMarshal.Cast<long, Vector256<long>>(one);
        var others = MemoryMarshal.Cast<long, Vector256<long>>(other);
        var equal = Vector256<long>.Zero;
        var i = 0;
        var j = 0;
        while (i < ones.Length && j < others.Length)
        {
            var four = other.Slice(Lanes * j, Lanes);
            equal |=
                Vector256.Equals(ones[i], Vector256.Create(four[0]))
                | Vector256.Equals(ones[i], Vector256.Create(four[1]));
            equal |=
                Vector256.Equals(ones[i], Vector256.Create(four[2]))
                | Vector256.Equals(ones[i], Vector256.Create(four[3]));
            var step = one[Lanes * i + Lanes - 1] < four[^1] ? 1 : 0;
            i += step;
            j += 1 - step;
        }

        var isFound = equal != Vector256<long>.Zero;
        foreach (var date in one[(Lanes * ones.Length)..])
            isFound |= other.BinarySearch(date) >= 0;
        foreach (var date in other[(Lanes * others.Length)..])
            isFound |= one.BinarySearch(date) >= 0;
        return isFound;
    }

    private bool MayRepeat()
    {
        for (var run = 0; run < runEnds.Count; run++)
        {
            if (HasEqualNeighbours(Run(run)))
                return true;
            for (var earlier = 0; earlier < run; earlier++)
            {
                if (Meet(MemoryMarshal.Cast<double, long>(Run(run)), MemoryMarshal.Cast<double, long>(Run(earlier))))
                    return true;
            }
        }
        return false;
    }

    private Span<double> Run(int run) => dates.Items[(run == 0 ? 0 : runEnds[run - 1])..runEnds[run]];
}
