namespace PureQueue;

/// <summary>A model's unit of time in words, and beside other units.</summary>
internal static class TimeUnits
{
    /// <summary>The units that an option can name, from seconds to days.</summary>
    public static IEnumerable<(string Symbol, TimeSpan Length)> OfOptions =>
        from unit in KnownUnit.All
        where unit.Length >= TimeSpan.FromSeconds(1) && unit.Length <= TimeSpan.FromDays(1)
        select (unit.Symbol, unit.Length);

    public static string? NameOf(TimeSpan? length) =>
        KnownUnit.All.FirstOrDefault(unit => unit.Length == length)?.Plural;

    /// <summary>A time with the model's unit, if it names one.</summary>
    public static string WithUnit(this Network network, string? time)
    {
        var known = KnownUnit.All.FirstOrDefault(unit => unit.Plural == network.TimeUnit);
        return $"{time} {(time == "1" && known is not null ? known.Singular : network.TimeUnit)}".TrimEnd();
    }

    /// <summary>The label of an axis of times.</summary>
    public static string InUnit(this Network network, string label) =>
        network.TimeUnit is { } unit ? $"{label} ({TextFit.Clip(unit, 30)})" : label;

    /// <summary>A sentence that names the unit, after a space; or nothing.</summary>
    public static string UnitSentence(this Network network) =>
        network.TimeUnit is { } unit ? $" Times are in {unit}." : "";

    /// <inheritdoc cref="KnownUnit.IsShared"/>
    public static bool SharesUnitWith(this Network network, Network other) => KnownUnit.IsShared(network, other);

    /// <summary>Options for reading a log into a model, which lends them its unit.</summary>
    /// <exception cref="InputException">They name another.</exception>
    public static LogOptions InUnitOf(this LogOptions options, Network network)
    {
        if (KnownUnit.Named(network.TimeUnit)?.Length is not { } length)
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
