namespace PureQueue;

/// <summary>
/// Marsaglia and Tsang's ziggurat for the unit exponential: nearly always one multiplication, and no logarithm.
/// </summary>
internal static class Ziggurat
{
    private const double TailStart = 7.69711747013104972;
    private const double LayerArea = 3.949659822581572e-3;

    // Edges[i] is the width of layer i, from the base (with the tail folded in) to the tip.
    private static readonly ImmutableArray<double> Edges = BuildEdges();

    [MethodImpl(AggressiveInlining)]
    public static double Exponential(ulong bits)
    {
        var layer = (int)(bits & 255);
        var x = Hash.Unit(bits) * Edges[layer];
        return x < Edges[layer + 1] ? x : Overhang(bits, layer, x);
    }

    private static double Overhang(ulong bits, int layer, double x)
    {
        var again = Hash.Mix(bits + Hash.Draw);
        if (layer == 0)
            return TailStart + Exponential(again);
        var low = Math.Exp(-Edges[layer]);
        var high = Math.Exp(-Edges[layer + 1]);
        return low + Hash.Unit(again) * (high - low) < Math.Exp(-x) ? x : Exponential(Hash.Mix(again + Hash.Draw));
    }

    private static ImmutableArray<double> BuildEdges()
    {
        var edges = new double[257];
        edges[0] = LayerArea / Math.Exp(-TailStart);
        edges[1] = TailStart;
        for (var i = 2; i < 256; i++)
            edges[i] = -Math.Log(LayerArea / edges[i - 1] + Math.Exp(-edges[i - 1]));
        return [.. edges];
    }
}
