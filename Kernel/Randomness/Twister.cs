using System.Runtime.InteropServices;

namespace PureQueue;

/// <summary>
/// MT19937 as a value: an immutable block of words and a position. Seeded and read as Python's <c>random</c> is.
/// </summary>
internal readonly record struct Twister(ImmutableArray<uint> Block, int Index)
{
    public const int Words = 624;

    public bool IsSeeded => !Block.IsDefault;

    public static Twister Seeded(long seed)
    {
        var magnitude = (ulong)Int128.Abs(seed);
        uint[] key = magnitude >> 32 == 0 ? [(uint)magnitude] : [(uint)magnitude, (uint)(magnitude >> 32)];
        var block = new uint[Words];
        block[0] = 19650218;
        for (var k = 1; k < Words; k++)
            block[k] = 1812433253 * Spread(block[k - 1]) + (uint)k;

        var i = 1;
        for (var round = 0; round < 2 * Words - 1; round++)
        {
            var j = round % key.Length;
            block[i] =
                round < Words
                    ? (block[i] ^ Spread(block[i - 1]) * 1664525) + key[j] + (uint)j
                    : (block[i] ^ Spread(block[i - 1]) * 1566083941) - (uint)i;
            i++;
            if (i == Words)
            {
                block[0] = block[Words - 1];
                i = 1;
            }
        }

        block[0] = 0x80000000;
        return new(ImmutableCollectionsMarshal.AsImmutableArray(block), Words);
    }

    /// <summary>A 53-bit uniform in [0, 1). The generator is replaced by the one after it.</summary>
    public static double Next(ref Twister generator)
    {
        var (block, index) = generator.Index < Words ? generator : new(Twist(generator.Block), 0);
        generator = new(block, index + 2);
        return ((Temper(block[index]) >> 5) * 67108864.0 + (Temper(block[index + 1]) >> 6)) / (1L << 53);
    }

    private static uint Spread(uint word) => word ^ word >> 30;

    private static uint Temper(uint y)
    {
        y ^= y >> 11;
        y ^= y << 7 & 0x9D2C5680;
        y ^= y << 15 & 0xEFC60000;
        return y ^ y >> 18;
    }

    private static ImmutableArray<uint> Twist(ImmutableArray<uint> previous)
    {
        var block = previous.ToArray();
        for (var k = 0; k < Words; k++)
        {
            var y = block[k] & 0x80000000 | block[(k + 1) % Words] & 0x7FFFFFFF;
            block[k] = block[(k + 397) % Words] ^ y >> 1 ^ (y & 1) * 0x9908B0DF;
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(block);
    }
}
