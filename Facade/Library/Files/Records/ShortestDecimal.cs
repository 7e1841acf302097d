using System.Numerics;
using System.Runtime.CompilerServices;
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

    private const int FractionBits = 52;
    private const ulong ImplicitOne = 1UL << FractionBits;

    // The stored exponent of a double whose mantissa, read as a whole number, is its value.
    private const int ExponentOfWholes = 1075;

    private const ulong EightZeros = 0x3030303030303030;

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
        var fraction = bits & (ImplicitOne - 1);
        if (value is not (>= Least and < Most) || fraction == 0)
        {
            value.TryFormat(destination, out var written, default, CultureInfo.InvariantCulture);
            return written;
        }

        // This many decimals make the interval between 1 and 10 units wide; 78913 / 2^18 is the logarithm of 2.
        var halvings = ExponentOfWholes - (int)(bits >> FractionBits);
        var decimals = ((halvings * 78913) >> 18) + 1;
        return Place(Digits(ImplicitOne | fraction, halvings, decimals), decimals, destination);
    }

    /// <summary>
    /// The digits of mantissa / 2^halvings to so many decimals, ending in a zero if the interval holds such a number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Digits(ulong mantissa, int halvings, int decimals)
    {
        // The value and half the gap to its neighbours, in units of 2^-shift. An odd multiple of five is never a whole
        // number of units, so no decimal lies exactly on an end of the interval.
        var shift = halvings - decimals + 1;
        var one = 1UL << shift;
        var halfGap = PowersOfFive[decimals];
        var high = Math.BigMul(2 * mantissa, halfGap, out var low);
        var whole = high << (64 - shift) | low >> shift;
        var fraction = low & (one - 1);

        var lastDigit = whole % 10;
        var aboveTen = lastDigit * one + fraction;
        if (aboveTen < halfGap)
            return whole - lastDigit;
        if (10 * one - aboveTen < halfGap)
            return whole - lastDigit + 10;

        // To the nearest, and a half to the even.
        return whole + (2 * fraction + (whole & 1) > one ? 1UL : 0);
    }

    /// <summary>Writes up to 17 digits with their decimal point, and without trailing zeros.</summary>
    private static int Place(ulong digits, int decimals, Span<byte> destination)
    {
        const int width = 24;
        var (top, rest) = Math.DivRem(digits, 10_000_000_000_000_000);
        var (upper, lower) = Math.DivRem(rest, 100_000_000);
        var padded = Vector256.Create(EightZeros | top << 56, Eight(upper), Eight(lower), 0).AsByte();
        var significant =
            ~Vector256.Equals(padded, Vector256.Create((byte)'0')).ExtractMostSignificantBits() & ((1u << width) - 1);
        var point = width - decimals;
        var first = Math.Min(BitOperations.TrailingZeroCount(significant), point - 1);
        var end = 32 - BitOperations.LeadingZeroCount(significant);

        // Every digit moves left past the leading zeros, and those after the point one place less.
        var places = Vector256<byte>.Indices;
        var dot = Vector256.Create((byte)(point - first));
        var moved = Vector256.Shuffle(
            padded,
            places + Vector256.Create((byte)first) + Vector256.GreaterThan(places, dot)
        );
        Vector256
            .ConditionalSelect(Vector256.Equals(places, dot), Vector256.Create((byte)'.'), moved)
            .CopyTo(destination);
        return end > point ? end - first + 1 : point - first;
    }

    /// <summary>
    /// Eight digits as the bytes of a word, first digit lowest. The number is split in halves, quarters and eighths,
    /// all parts at once; each product and shift is a division by 100 or by 10.
    /// </summary>
    private static ulong Eight(ulong number)
    {
        var fours = number / 10_000 | (number % 10_000) << 32;
        var hundreds = ((fours * 10_486) >> 20) & 0x0000007F0000007F;
        var twos = hundreds | (fours - hundreds * 100) << 16;
        var tens = ((twos * 103) >> 10) & 0x000F000F000F000F;
        return tens | (twos - tens * 10) << 8 | EightZeros;
    }
}
