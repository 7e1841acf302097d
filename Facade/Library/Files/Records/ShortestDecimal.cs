using System.Numerics;
using System.Runtime.Intrinsics;

namespace PureQueue;

/// <summary>
/// The shortest decimal that reads back as the same double, as <c>double.TryFormat</c> gives it but several times
/// faster for the magnitudes that times have. In that range, the ends of a double's rounding interval times a power of
/// ten fit 128 bits, so they are computed exactly; the rest is left to the runtime.
/// </summary>
internal static class ShortestDecimal
{
    private const double Least = 1e-4;
    private const double Most = 1e15;

    private static readonly ulong[] PowersOfFive =
    [
        .. Enumerable.Range(0, 27).Select(power => (ulong)BigInteger.Pow(5, power)),
    ];

    /// <summary>Writes the digits, and gives their number. The destination needs room for 32 bytes.</summary>
    public static int Write(double value, Span<byte> destination)
    {
        var bits = BitConverter.DoubleToUInt64Bits(value);
        if (bits == 0)
        {
            destination[0] = (byte)'0';
            return 1;
        }

        // Below a power of two the interval is lopsided, which the runtime handles.
        if (value is not (>= Least and < Most) || bits << 12 == 0)
            return value.TryFormat(destination, out var written, default, CultureInfo.InvariantCulture) ? written : 0;
        var (digits, decimals) = Shortest(bits & (1UL << 52) - 1 | 1UL << 52, 1075 - (int)(bits >> 52));
        return Place(digits, decimals, destination);
    }

    /// <summary>The digits of mantissa / 2^halvings, with as many decimals as make its interval between 1 and 10 units wide.</summary>
    private static (ulong Digits, int Decimals) Shortest(ulong mantissa, int halvings)
    {
        var decimals = (halvings * 78913 >> 18) + 1;
        var (five, shift) = (PowersOfFive[decimals], halvings - decimals + 1);

        // The value and half the gap to its neighbours, in units of 2^-shift. An odd multiple of five is never a whole
        // number of units, so no decimal lies exactly on an end of the interval.
        var high = Math.BigMul(2 * mantissa, five, out var low);
        var (whole, fraction, one) = (high << 64 - shift | low >> shift, low & (1UL << shift) - 1, 1UL << shift);
        var last = whole % 10;
        var below = last * one + fraction;
        var nearest = whole + (2 * fraction + (whole & 1) > one ? 1UL : 0);
        return (
            below < five ? whole - last
            : 10 * one - below < five ? whole - last + 10
            : nearest,
            decimals
        );
    }

    /// <summary>Writes up to 17 digits with their decimal point, and without trailing zeros.</summary>
    private static int Place(ulong digits, int decimals, Span<byte> destination)
    {
        const int end = 24;
        var (top, rest) = Math.DivRem(digits, 10_000_000_000_000_000);
        var (upper, lower) = Math.DivRem(rest, 100_000_000);
        var padded = Vector256.Create(0x3030303030303030 | top << 56, Eight(upper), Eight(lower), 0).AsByte();
        var significant =
            ~Vector256.Equals(padded, Vector256.Create((byte)'0')).ExtractMostSignificantBits() & (1u << end) - 1;
        int point = end - decimals,
            first = Math.Min(BitOperations.TrailingZeroCount(significant), point - 1),
            after = 32 - BitOperations.LeadingZeroCount(significant);

        // Every digit moves left past the leading zeros, and those after the point one place less.
        var (places, dot) = (Vector256<byte>.Indices, Vector256.Create((byte)(point - first)));
        var moved = Vector256.Shuffle(
            padded,
            places + Vector256.Create((byte)first) + Vector256.GreaterThan(places, dot)
        );
        Vector256
            .ConditionalSelect(Vector256.Equals(places, dot), Vector256.Create((byte)'.'), moved)
            .CopyTo(destination);
        return after > point ? after - first + 1 : point - first;
    }

    /// <summary>Eight digits as the bytes of a word, first digit lowest: split in halves, quarters and eighths, all at once.</summary>
    private static ulong Eight(ulong number)
    {
        var fours = number / 10_000 | number % 10_000 << 32;
        var hundreds = fours * 10_486 >> 20 & 0x0000007F0000007F;
        var twos = hundreds | fours - hundreds * 100 << 16;
        var tens = twos * 103 >> 10 & 0x000F000F000F000F;
        return tens | twos - tens * 10 << 8 | 0x3030303030303030;
    }
}
