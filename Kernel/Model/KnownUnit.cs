namespace PureQueue;

/// <summary>A unit of time whose length is known. A model may name any other too.</summary>
internal sealed record KnownUnit(TimeSpan Length, string Symbol, string Singular, ImmutableArray<string> Abbreviations)
{
    public static ImmutableArray<KnownUnit> All { get; } =
    [
        new(TimeSpan.FromMilliseconds(1), "ms", "millisecond", ["msec", "millis"]),
        new(TimeSpan.FromSeconds(1), "s", "second", ["secs", "sec"]),
        new(TimeSpan.FromMinutes(1), "min", "minute", ["mins"]),
        new(TimeSpan.FromHours(1), "h", "hour", ["hrs", "hr"]),
        new(TimeSpan.FromDays(1), "d", "day", []),
        new(TimeSpan.FromDays(7), "weeks", "week", []),
    ];

    public string Plural => Singular + "s";

    /// <summary>The unit that has this as any of its names, in any letter case.</summary>
    public static KnownUnit? Named(string? name) => All.FirstOrDefault(unit => unit.IsCalled(name));

    /// <summary>Whether nothing says that two models count time differently.</summary>
    public static bool IsShared(Network one, Network other)
    {
        if (one.TimeUnit is null || other.TimeUnit is null || one.TimeUnit == other.TimeUnit)
            return true;
        return Named(one.TimeUnit) is { } unit && unit.IsCalled(other.TimeUnit);
    }

    private bool IsCalled(string? name) =>
        Abbreviations.Concat([Symbol, Singular, Plural]).Contains(name, StringComparer.OrdinalIgnoreCase);
}
