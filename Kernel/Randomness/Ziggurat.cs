using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PureQueue;

/// <summary>
/// Marsaglia and Tsang's ziggurat for the unit exponential: nearly always one multiplication, and no logarithm.
/// </summary>
internal static class Ziggurat
{
    private const int Layers = 256;
    private const int Lanes = 4;
    private const double Unknown = -1;
    private const double TailStart = 7.69711747013104972;
    private const double LayerArea = 3.949659822581572e-3;

    // Edges[i] is the width of layer i, from the base (with the tail folded in) to the tip.
    private static readonly ImmutableArray<double> Edges = BuildEdges();
    private static readonly ImmutableArray<double> Heights = ImmutableArray.CreateRange(Edges, edge => Math.Exp(-edge));

    [MethodImpl(AggressiveInlining)]
    public static double Exponential(ulong bits)
    {
        var layer = (int)(bits % Layers);
        var x = Hash.Unit(bits) * Edges[layer];
        return x < Edges[layer + 1] ? x : Overhang(bits, layer, x);
    }

    /// <summary>The first draw of each key, with that of a purpose added, divided by a rate.</summary>
    public static void Exponentials(ReadOnlySpan<ulong> keys, ulong purpose, double rate, Span<double> values)
    {
        var offset = purpose + Hash.Draw;
        values = values[..keys.Length];
        values[(values.Length / Lanes * Lanes)..].Fill(Unknown);
        DrawInsideLayers(
            MemoryMarshal.Cast<ulong, Vector256<ulong>>(keys),
            offset,
            rate,
            Edges.AsSpan(),
            MemoryMarshal.Cast<double, Vector256<double>>(values)
        );

        var bits = MemoryMarshal.Cast<double, long>(values);
        var next = 0;
        while (true)
        {
            var known = bits[next..].IndexOf(BitConverter.DoubleToInt64Bits(Unknown));
            if (known < 0)
                return;
            next += known;
            values[next] = Exponential(Hash.Mix(keys[next] + offset)) / rate;
        }
    }

    /// <summary>
    /// The first step of <see cref="Exponential"/>, for four at a time. About one in fifty is left unknown.
    /// </summary>
    [MethodImpl(Compiled.Hot)]
    private static void DrawInsideLayers(
        ReadOnlySpan<Vector256<ulong>> keys,
        ulong offset,
        double rate,
        ReadOnlySpan<double> edges,
        Span<Vector256<double>> values
    )
    {
        var hashes = MemoryMarshal.Cast<Vector256<double>, Vector256<ulong>>(values);
        for (var i = 0; i < keys.Length; i++)
            hashes[i] = Hash.Mix(keys[i] + Vector256.Create(offset));

        // With their lengths known, these are indexed by a byte with no check.
        var outer = edges[..Layers];
        var inner = edges.Slice(1, Layers);
        var lanes = MemoryMarshal.Cast<Vector256<double>, ulong>(values);
        for (var i = 0; i < hashes.Length; i++)
        {
            var four = lanes.Slice(Lanes * i, Lanes);
            var (a, b, c, d) = ((byte)four[0], (byte)four[1], (byte)four[2], (byte)four[3]);
            var x = Hash.Unit(hashes[i]) * Vector256.Create(outer[a], outer[b], outer[c], outer[d]);
            var isInside = Vector256.LessThan(x, Vector256.Create(inner[a], inner[b], inner[c], inner[d]));
            values[i] = Vector256.ConditionalSelect(isInside, x / rate, Vector256.Create(Unknown));
        }
    }

    private static double Overhang(ulong bits, int layer, double x)
    {
        var again = Hash.Mix(bits + Hash.Draw);
        if (layer == 0)
            return TailStart + Exponential(again);
        var low = Heights[layer];
        var high = Heights[layer + 1];
        return low + Hash.Unit(again) * (high - low) < Math.Exp(-x) ? x : Exponential(Hash.Mix(again + Hash.Draw));
    }

    private static ImmutableArray<double> BuildEdges()
    {
        var edges = new double[Layers + 1];
        edges[0] = LayerArea / Math.Exp(-TailStart);
        edges[1] = TailStart;
        for (var i = 2; i < Layers; i++)
            edges[i] = -Math.Log(LayerArea / edges[i - 1] + Math.Exp(-edges[i - 1]));
        return [.. edges];
    }
}
