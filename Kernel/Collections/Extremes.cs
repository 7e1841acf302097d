using System.Numerics;
using System.Runtime.InteropServices;

namespace PureQueue;

/// <summary>The least and the greatest of some numbers, of which none is NaN.</summary>
internal readonly record struct Extremes(double Least, double Greatest)
{
    [MethodImpl(Compiled.Hot)]
    public static Extremes Of(ReadOnlySpan<double> numbers)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(numbers);
        var lows = Vector.Create(double.PositiveInfinity);
        var highs = Vector.Create(double.NegativeInfinity);
        foreach (var vector in vectors)
        {
            lows = Vector.MinNative(lows, vector);
            highs = Vector.MaxNative(highs, vector);
        }

        var extremes = new Extremes(lows[0], highs[0]);
        for (var lane = 1; lane < Vector<double>.Count; lane++)
            extremes = extremes.With(lows[lane], highs[lane]);
        foreach (var number in numbers[(vectors.Length * Vector<double>.Count)..])
            extremes = extremes.With(number, number);
        return extremes;
    }

    private Extremes With(double low, double high) =>
        new(double.MinNative(Least, low), double.MaxNative(Greatest, high));
}
