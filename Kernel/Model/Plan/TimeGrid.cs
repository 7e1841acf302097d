namespace PureQueue;

/// <summary>The grid of a time resolution.</summary>
internal sealed class TimeGrid
{
    // From here on, a double has no room for a fraction.
    private const double MostExact = 1e15;

    private readonly double step;

    // The step as a whole number over a power of ten, so that three steps of 0.1 are the number written 0.3.
    private readonly double units;
    private readonly double scale;

    public TimeGrid(double step)
    {
        var power = 1.0;
        while (power < MostExact && Math.Round(step * power) / power != step)
            power *= 10;
        var isDecimal = power < MostExact;
        this.step = step;
        units = isDecimal ? Math.Round(step * power) : step;
        scale = isDecimal ? power : 1;
    }

    public double Round(double date)
    {
        var steps = date / step;
        if (steps >= MostExact)
            return date;

        // The slack rounds a half up even when floating point has put it just below.
        var slack = Math.Min(1e-9 + steps * 1e-15, 1e-3);
        return Math.Floor(steps + 0.5 + slack) * units / scale;
    }
}
