namespace PureQueue;

/// <summary>The units of time whose lengths are known. A model may name any other too.</summary>
internal static class TimeUnits
{
    private static readonly (TimeSpan Length, string[] Names)[] Known =
    [
        (TimeSpan.FromMilliseconds(1), ["milliseconds", "millisecond", "ms"]),
        (TimeSpan.FromSeconds(1), ["seconds", "second", "secs", "sec", "s"]),
        (TimeSpan.FromMinutes(1), ["minutes", "minute", "mins", "min"]),
        (TimeSpan.FromHours(1), ["hours", "hour", "hrs", "hr", "h"]),
        (TimeSpan.FromDays(1), ["days", "day", "d"]),
        (TimeSpan.FromDays(7), ["weeks", "week"]),
    ];

    public static TimeSpan? LengthOf(string? name) =>
        Known
            .Where(unit => unit.Names.Contains(name, StringComparer.OrdinalIgnoreCase))
            .Select(unit => (TimeSpan?)unit.Length)
            .FirstOrDefault();

    public static string? NameOf(TimeSpan? length) =>
        Known.Where(unit => unit.Length == length).Select(unit => unit.Names[0]).FirstOrDefault();

    /// <summary>A time with the model's unit, if it names one.</summary>
    public static string WithUnit(this Network network, string? time)
    {
        var unit = Known.FirstOrDefault(each => each.Names[0] == network.TimeUnit).Names;
        return $"{time} {(time == "1" && unit is not null ? unit[1] : network.TimeUnit)}".TrimEnd();
    }

    /// <summary>The label of an axis of times.</summary>
    public static string InUnit(this Network network, string label) =>
        network.TimeUnit is { } unit ? $"{label} ({Svg.Clip(unit, 30)})" : label;

    /// <summary>A sentence that names the unit, after a space; or nothing.</summary>
    public static string UnitSentence(this Network network) =>
        network.TimeUnit is { } unit ? $" Times are in {unit}." : "";

    /// <summary>Whether nothing says that two models count time differently.</summary>
    public static bool SharesUnitWith(this Network network, Network other)
    {
        if (network.TimeUnit is null || other.TimeUnit is null || network.TimeUnit == other.TimeUnit)
            return true;
        return LengthOf(network.TimeUnit) is { } length && length == LengthOf(other.TimeUnit);
    }

    /// <summary>Options for reading a log into a model, which lends them its unit.</summary>
    /// <exception cref="InputException">They name another.</exception>
    public static LogOptions InUnitOf(this LogOptions options, Network network)
    {
        if (LengthOf(network.TimeUnit) is not { } length)
            return options;
        if (options.TimeUnit is null)
            return options with { TimeUnit = length, HasModelsUnit = true };
        return options.TimeUnit == length
            ? options
            : throw new InputException(
                $"--time-unit is the model's unit, which it gives as {network.TimeUnit}; leave it out, "
                    + "and give a column's own unit as in --column service=HEADER:s"
            );
    }
}
