using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PureQueue;

/// <summary>The keyed source's arithmetic. Stored seeds depend on these exact values.</summary>
internal static class Hash
{
    // Odd constants that spread the counters of a key: draws, ordinals, visits and repeats.
    public const ulong Draw = 0x9E3779B97F4A7C15;
    public const ulong Ordinal = 0xD1B54A32D192ED03;
    public const ulong Visit = 0xABC98388FB8FAC03;
    public const ulong Repeat = 0x8CB92BA72F3D8DD7;

    /// <summary>SplitMix64's finaliser, a bijection.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ulong Mix(ulong z)
    {
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
        z = (z ^ z >> 27) * 0x94D049BB133111EB;
        return z ^ z >> 31;
    }

    [MethodImpl(AggressiveInlining)]
    public static ulong Of(ulong key, long number) => Mix(key + (ulong)(number + 1) * Ordinal);

    /// <summary>
    /// Keys that go up from one as <see cref="Ordinal"/> spreads them. Their number must be a multiple of a vector's.
    /// </summary>
    [MethodImpl(Compiled.Hot)]
    public static void Count(ulong first, Span<ulong> keys)
    {
        var next = Vector256.CreateSequence(first, Ordinal);
        var step = Vector256.Create((ulong)Vector256<ulong>.Count * Ordinal);
        foreach (ref var vector in MemoryMarshal.Cast<ulong, Vector256<ulong>>(keys))
        {
            vector = next;
            next += step;
        }
    }

    /// <summary>
    /// <see cref="Of(ulong, long)"/> for the numbers from one on, and as many as <see cref="Count"/> takes.
    /// </summary>
    [MethodImpl(Compiled.Hot)]
    public static void OfEach(ulong key, long first, Span<ulong> hashes)
    {
        Count(key + (ulong)(first + 1) * Ordinal, hashes);
        foreach (ref var vector in MemoryMarshal.Cast<ulong, Vector256<ulong>>(hashes))
            vector = Mix(vector);
    }

    [MethodImpl(AggressiveInlining)]
    public static Vector256<ulong> Mix(Vector256<ulong> z)
    {
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
        z = (z ^ z >> 27) * 0x94D049BB133111EB;
        return z ^ z >> 31;
    }

    /// <summary>The first uniform of each key's draws, with that of a purpose added.</summary>
    [MethodImpl(Compiled.Hot)]
    public static void Units(ReadOnlySpan<ulong> keys, ulong purpose, Span<double> units)
    {
        var whole = MemoryMarshal.Cast<ulong, Vector256<ulong>>(keys);
        var vectors = MemoryMarshal.Cast<double, Vector256<double>>(units);
        for (var i = 0; i < whole.Length; i++)
            vectors[i] = Unit(Mix(whole[i] + Vector256.Create(purpose + Draw)));
        for (var i = whole.Length * Vector256<ulong>.Count; i < keys.Length; i++)
            units[i] = Unit(Mix(keys[i] + purpose + Draw));
    }

    /// <summary>It is the same however a name's accents are written.</summary>
    public static ulong Of(ulong key, string text)
    {
        var letters = Nfc.Of(text);
        return letters.Aggregate(Of(key, letters.Length), (sum, letter) => Of(sum, letter));
    }

    /// <summary>A uniform strictly between 0 and 1, from the top 52 bits.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Unit(ulong bits) => ((long)(bits >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>The same numbers, by way of one between 1 and 2, since few processors convert a vector.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<double> Unit(Vector256<ulong> bits) =>
        (bits >> 12 | Vector256.Create(1.0).AsUInt64()).AsDouble() - Vector256.Create(1 - 0.5 / (1L << 52));
}
