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

    public static ulong Of(ulong key, string text) =>
        text.Aggregate(Of(key, text.Length), (sum, letter) => Of(sum, letter));

    /// <summary>A uniform strictly between 0 and 1, from the top 52 bits.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Unit(ulong bits) => ((long)(bits >> 12) + 0.5) * (1.0 / (1L << 52));
}
