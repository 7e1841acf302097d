using System.Text.Json.Nodes;

namespace PureQueue.Properties;

/// <summary>
/// Round values that a distribution can give: those that it lists, or else the multiples of a power of ten within its
/// range.
/// </summary>
internal sealed class RoundValues
{
    private readonly double[]? listed;
    private readonly double step = 1;
    private readonly double first;
    private readonly double last;
    private readonly double usual;

    private RoundValues(IEnumerable<double> listed) => this.listed = [.. listed.Distinct().Order()];

    private RoundValues(double low, double high, double usual, bool isWhole)
    {
        if (!isWhole)
            step = Math.Min(1, Math.Pow(10, Math.Floor(Math.Log10(Math.Min(3 * usual, high - low)))));
        first = Math.Min(high, Math.Max(step, Tidy(Math.Ceiling(Tidy(low / step)) * step)));
        last = high;
        this.usual = usual;
    }

    public static RoundValues Of(JsonNode part, Distribution distribution, bool isWhole)
    {
        if (distribution.Minimum == distribution.Maximum)
            return new([distribution.Minimum]);
        if (part.TypeName() is "sequential" or "pmf" or "empirical")
            return new(part["values"]!.AsArray().Select(value => value!.GetValue<double>()));
        var low = distribution.Minimum > 0 ? distribution.Minimum : 0;
        var high = distribution.Maximum > low ? distribution.Maximum : double.PositiveInfinity;
        var usual = distribution.Mean is > 0 and < double.PositiveInfinity ? distribution.Mean : Math.Max(1, low);
        return new(low, high, usual, isWhole || part.TypeName() is "poisson" or "geometric" or "binomial");
    }

    /// <summary>Without the noise that sums of decimals leave in their last digits.</summary>
    public static double Tidy(double value) => double.Parse(Invariant($"{value:G12}"), CultureInfo.InvariantCulture);

    public double Pick(Dice dice, double spread) =>
        listed is null
            ? OnGrid(dice.Between(first, Math.Min(last, first + spread * Math.Max(usual, step)) + step))
            : dice.OneOf(listed);

    public IEnumerable<double> Below(double value)
    {
        var tens = Math.Floor(value / (10 * step)) * 10 * step;
        var smaller = listed ?? [first, OnGrid(value / 2), OnGrid(tens), OnGrid(value - step)];
        return smaller.Distinct().Where(each => each < value);
    }

    private double OnGrid(double value)
    {
        var multiple = Tidy(Math.Floor(Tidy(Math.Min(value, last) / step)) * step);
        return Math.Max(first, multiple);
    }
}
