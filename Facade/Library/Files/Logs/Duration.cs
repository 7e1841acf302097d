using System.Text.RegularExpressions;
using System.Xml;

namespace PureQueue;

/// <summary>
/// Durations as they are written: 0:04:30; with days as pandas, Python and .NET write them; or ISO 8601.
/// </summary>
internal static partial class Duration
{
    public static long? Ticks(ReadOnlySpan<char> text)
    {
        if (Stamp.Read(text) is { HasDate: false, Offset: null } clock)
            return clock.Clock;
        var match = WithDays().Match(text.ToString());
        if (match.Success && Stamp.Read(match.Groups["clock"].ValueSpan) is { HasDate: false } rest)
            return int.Parse(match.Groups["days"].ValueSpan, CultureInfo.InvariantCulture) * TimeSpan.TicksPerDay
                + rest.Clock;
        try
        {
            return text.StartsWith('P') ? XmlConvert.ToTimeSpan(text.ToString()).Ticks : null;
        }
        catch (Exception e) when (e is FormatException or OverflowException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^(?<days>[0-9]{1,5})(?: days?,? |\.)(?<clock>[0-9]+:.*)$")]
    private static partial Regex WithDays();
}
