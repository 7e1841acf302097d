using System.Numerics;

namespace PureQueue;

/// <summary>
/// Finds dates that occur twice. A <see cref="HashSet{T}"/> would cost as much as all the rest of a recursion.
/// </summary>
internal sealed class Repeats
{
    // A table this sparse seldom has two dates for one place.
    private const int PlacesPerDate = 4;

    // An open hash table of positions among the dates, counted from 1.
    private Buffer<int> table;

    /// <summary>The least date that occurs twice, or infinity.</summary>
    public double Least(ReadOnlySpan<double> dates)
    {
        var bits = 1 + BitOperations.Log2((uint)(PlacesPerDate * dates.Length));
        table.Clear();
        var places = table.Next(1 << bits);
        places.Clear();
        return Least(dates, places, shift: 64 - bits);
    }

    [MethodImpl(Compiled.Hot)]
    private static double Least(ReadOnlySpan<double> dates, Span<int> places, int shift)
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
}
