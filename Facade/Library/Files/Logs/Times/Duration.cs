using System.Text.RegularExpressions;

namespace PureQueue;

/// <summary>
/// Durations as they are written: 0:04:30; with days as pandas, Python, .NET and Slurm write them; or ISO 8601.
/// </summary>
internal static partial class Duration
{
    // ISO 8601 gives years and months no fixed length, and these are XML Schema's.
    private static readonly long[] TicksOfIsoParts =
    [
        365 * TimeSpan.TicksPerDay,
        30 * TimeSpan.TicksPerDay,
        7 * TimeSpan.TicksPerDay,
        TimeSpan.TicksPerDay,
        TimeSpan.TicksPerHour,
        TimeSpan.TicksPerMinute,
        TimeSpan.TicksPerSecond,
    ];

    public static double? Ticks(ReadOnlySpan<char> text)
    {
        if (Stamp.Read(text) is { HasDate: false, Offset: null } clock)
            return clock.Clock;
        var match = WithDays().Match(text.ToString());
        if (match.Success && Stamp.Read(match.Groups["clock"].ValueSpan) is { HasDate: false } rest)
            return int.Parse(match.Groups["days"].ValueSpan, CultureInfo.InvariantCulture) * TimeSpan.TicksPerDay
                + rest.Clock;
        if (Iso().Match(text.ToString().Replace(',', '.')) is not { Success: true } iso)
            return null;
        var parts = TicksOfIsoParts
            .Select((ticks, part) => (Group: iso.Groups[part + 1], Ticks: ticks))
            .Where(part => part.Group.Success);
        return parts.Aggregate((double?)0, (sum, part) => sum + Typed.Number(part.Group.Value) * part.Ticks);
    }

    [GeneratedRegex(@"^(?<days>[0-9]{1,5})(?: days?,? |\.|-)(?<clock>[0-9]+:.*)$")]
    private static partial Regex WithDays();

    [GeneratedRegex(
        @"^P(?=T?[0-9])(?:([0-9.]+)Y)?(?:([0-9.]+)M)?(?:([0-9.]+)W)?(?:([0-9.]+)D)?(?:T(?:([0-9.]+)H)?(?:([0-9.]+)M)?(?:([0-9.]+)S)?)?$"
    )]
    private static partial Regex Iso();
}
