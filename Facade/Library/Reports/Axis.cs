namespace PureQueue;

/// <summary>A scale of values with round ticks, mapped onto pixels.</summary>
internal sealed class Axis
{
    private const int MostTicks = 12;

    private readonly double low;
    private readonly double high;
    private readonly double step;
    private readonly double lowPixel;
    private readonly double highPixel;

    /// <summary>With <paramref name="endsOnTick"/>, the scale is lengthened to the next tick.</summary>
    public Axis(double low, double high, double lowPixel, double highPixel, bool endsOnTick)
    {
        var span = high > low ? high - low : 1;
        step = RoundStep(span);
        this.low = low;
        this.high = endsOnTick ? Math.Ceiling((low + span) / step - 1e-9) * step : low + span;
        this.lowPixel = lowPixel;
        this.highPixel = highPixel;
    }

    public IEnumerable<double> Ticks =>
        Enumerable
            .Range(0, MostTicks)
            .Select(i => (Math.Ceiling(low / step) + i) * step)
            .TakeWhile(tick => tick <= high + step * 1e-6);

    /// <summary>The pixel of a value.</summary>
    public double this[double value] => double.Lerp(lowPixel, highPixel, (value - low) / (high - low));

    /// <summary>1, 2 or 5 times a power of ten, so that a span has about five steps.</summary>
    private static double RoundStep(double span)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(span / 5)));
        return power
            * (span / power) switch
            {
                > 25 => 10,
                > 12 => 5,
                > 6 => 2,
                _ => 1,
            };
    }
}
