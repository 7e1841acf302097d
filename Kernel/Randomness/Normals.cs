namespace PureQueue;

/// <summary>Standard normals, by Kinderman and Monahan's ratio of uniforms.</summary>
internal static class Normals
{
    private const int Block = 128;

    public static double Ratio(double across, double up) => 1.7155277699214135 * (across - 0.5) / up;

    public static bool IsAccepted(double z, double up) => z * z / 4 <= -Math.Log(up);

    /// <summary>The first draw of each key, with that of a purpose added.</summary>
    public static void Draw(ReadOnlySpan<ulong> keys, ulong purpose, Span<double> values)
    {
        for (var first = 0; first < keys.Length; first += Block)
        {
            var count = Math.Min(Block, keys.Length - first);
            DrawBlock(keys.Slice(first, count), purpose, values.Slice(first, count));
        }
    }

    /// <summary>
    /// A quarter of the tries fail, and nobody can predict which. So all try at once, and those that fail try again.
    /// </summary>
    [MethodImpl(Compiled.Hot)]
    private static void DrawBlock(ReadOnlySpan<ulong> keys, ulong purpose, Span<double> values)
    {
        Span<ulong> open = stackalloc ulong[keys.Length];
        Span<int> positions = stackalloc int[keys.Length];
        Span<double> across = stackalloc double[keys.Length];
        Span<double> down = stackalloc double[keys.Length];
        keys.CopyTo(open);
        for (var i = 0; i < positions.Length; i++)
            positions[i] = i;

        for (var offset = purpose; !open.IsEmpty; offset += unchecked(2 * Hash.Draw))
        {
            Hash.Units(open, offset, across);
            Hash.Units(open, offset + Hash.Draw, down);
            var failed = 0;
            for (var i = 0; i < open.Length; i++)
            {
                var z = Ratio(across[i], 1 - down[i]);
                values[positions[i]] = z;
                open[failed] = open[i];
                positions[failed] = positions[i];
                failed += IsAccepted(z, 1 - down[i]) ? 0 : 1;
            }
            open = open[..failed];
        }
    }
}
