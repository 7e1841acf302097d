using static PureQueue.Markup;

namespace PureQueue;

/// <summary>A scale from zero or a start to a round end, mapped onto pixels.</summary>
internal sealed class Axis
{
    private readonly double low,
        high,
        step,
        from,
        to;

    public Axis(double low, double high, double from, double to, bool roundsUp)
    {
        var span = high > low ? high - low : 1;
        var power = Math.Pow(10, Math.Floor(Math.Log10(span / 5)));
        step =
            power
            * (
                span / power > 25 ? 10
                : span / power > 12 ? 5
                : span / power > 6 ? 2
                : 1
            );
        (this.low, this.high, this.from, this.to) = (
            low,
            roundsUp ? Math.Ceiling((low + span) / step - 1e-9) * step : low + span,
            from,
            to
        );
    }

    public IEnumerable<double> Ticks =>
        Enumerable
            .Range(0, 12)
            .Select(i => (Math.Ceiling(low / step) + i) * step)
            .TakeWhile(tick => tick <= high + step * 1e-6);

    public double this[double value] => double.Lerp(from, to, (value - low) / (high - low));
}

/// <summary>Line and interval charts as inline SVG.</summary>
internal static class Chart
{
    // Okabe and Ito's colours, which readers with colour blindness can tell apart, and then some more.
    private static readonly string[] Colours =
    [
        "#0072b2",
        "#d55e00",
        "#009e73",
        "#cc79a7",
        "#e69f00",
        "#56b4e9",
        "#000000",
        "#882255",
        "#999933",
        "#332288",
        "#888888",
        "#44aa99",
    ];

    public static string Clip(string text, int length) =>
        new StringInfo(text) is var info && info.LengthInTextElements > length
            ? info.SubstringByTextElements(0, length - 1) + "…"
            : text;

    public static Markup Key(string name, string colour) =>
        Of($"<span class=\"key\"><i style=\"background:{colour}\"></i>{Clip(name, 40)}</span> ");

    /// <summary>The vertical grid lines of an axis, with their labels beneath.</summary>
    public static IEnumerable<Markup> Grid(Axis x, double bottom, bool asPercent = false) =>
        x.Ticks.Select(tick =>
            Of(
                $"<path d=\"M{x[tick]} 6V{bottom}\" stroke=\"#e8ecf0\"/><text x=\"{x[tick]}\" y=\"{bottom + 15}\" text-anchor=\"middle\">{Label(tick, asPercent)}</text>"
            )
        );

    /// <summary>Lines over a common range. Points that are NaN leave a gap, and the range before <paramref name="shadedTo"/> is marked as the warm-up.</summary>
    public static Markup Lines(
        string title,
        string xLabel,
        bool isShare,
        IEnumerable<(string Name, IEnumerable<(double X, double Y)> Points)> lines,
        double start,
        double? end = null,
        double shadedTo = 0
    )
    {
        var series = lines
            .Select((line, i) => (line.Name, Colour: Colours[i % Colours.Length], Points: line.Points.ToList()))
            .Where(line => line.Points.Any(IsKnown))
            .ToList();
        if (series.Count == 0)
            return Empty;
        var known = series.SelectMany(line => line.Points).Where(IsKnown).ToList();
        Axis x = new(start, end ?? known.Max(point => point.X), 52, 462, roundsUp: end is null),
            y = new(0, isShare ? 1 : known.Max(point => point.Y), 200, 10, roundsUp: true);
        var warmUp =
            shadedTo <= start
                ? null
                : Of(
                    $"<rect x=\"52\" y=\"10\" width=\"{Math.Min(462, x[shadedTo]) - 52}\" height=\"190\" fill=\"#8894a0\" opacity=\".18\"/><text x=\"54\" y=\"4\" fill=\"#5a6875\">warm-up</text>"
                );
        var rows = y.Ticks.Select(tick =>
            Of(
                $"<path d=\"M52 {y[tick]}H462\" stroke=\"#e8ecf0\"/><text x=\"46\" y=\"{y[tick] + 4}\" text-anchor=\"end\">{Label(tick, isShare)}</text>"
            )
        );
        var paths = series.Select(line =>
            Of(
                $"""
            <path fill="none" stroke="{line.Colour}" stroke-width="1.8" stroke-linejoin="round" d="{line.Points.Select((point, i) =>
                IsKnown(point) ? Of($"{(i > 0 && IsKnown(line.Points[i - 1]) ? "L" : "M")}{x[point.X]} {y[point.Y]}") : Empty)}"><title>{line.Name}</title></path>
            """
            )
        );
        return Of(
            $"""
            <figure><figcaption>{title}</figcaption><svg viewBox="0 -8 488 244" role="img" aria-label="{title}">{Grid(
                x,
                200
            )}{rows}{warmUp}{paths}
            <text x="257" y="232" text-anchor="middle" fill="#5a6875">{xLabel}</text></svg><div>{series.Select(line =>
                Key(line.Name, line.Colour)
            )}</div></figure>
            """
        );
    }

    /// <summary>A mean and its interval on each row, and perhaps a goal as a dashed line.</summary>
    public static Markup Intervals(
        string title,
        bool isShare,
        IEnumerable<(string Name, Estimate? Estimate)> estimates,
        double? goal
    )
    {
        var rows = estimates
            .Where(row => row.Estimate is not null)
            .Take(Page.MostRows)
            .Select(row => (row.Name, Estimate: row.Estimate!))
            .ToList();
        if (rows.Count == 0)
            return Empty;
        var x = new Axis(
            0,
            Math.Max(
                goal ?? 0,
                rows.Max(row => Math.Min(row.Estimate.High ?? row.Estimate.Mean, isShare ? 1 : double.MaxValue))
            ),
            170,
            462,
            roundsUp: true
        );
        var bottom = 10 + 24 * rows.Count;
        double At(double value) => Math.Clamp(x[value], 170, 480);
        var marks = rows.Select(
            (row, i) =>
                Of(
                    $"""
                    <g><title>{row.Name}: {row.Estimate.Show(isShare)}</title><text x="162" y="{24
                        + 24 * i}" text-anchor="end">{Clip(row.Name, 26)}</text>
                    <path d="M{At(row.Estimate.Low ?? row.Estimate.Mean)} {20 + 24 * i}H{At(
                        row.Estimate.High ?? row.Estimate.Mean
                    )}" stroke="#56b4e9" stroke-width="7"/>
                    <circle cx="{At(row.Estimate.Mean)}" cy="{20 + 24 * i}" r="3.5" fill="#0b4f82"/></g>
                    """
                )
        );
        var line = goal is { } bound
            ? Of(
                $"<path d=\"M{At(bound)} 4V{bottom}\" stroke=\"#d55e00\" stroke-width=\"1.5\" stroke-dasharray=\"5 3\"><title>goal</title></path>"
            )
            : null;
        return Of(
            $"<figure><figcaption>{title}</figcaption><svg viewBox=\"0 0 488 {bottom + 22}\" role=\"img\" aria-label=\"{title}\">{Grid(x, bottom, isShare)}{line}{marks}</svg></figure>"
        );
    }

    private static bool IsKnown((double X, double Y) point) => double.IsFinite(point.X) && double.IsFinite(point.Y);

    private static string? Label(double tick, bool asPercent) =>
        asPercent ? Invariant($"{tick * 100:0.##}%")
        : tick >= 1e6 ? Invariant($"{tick / 1e6:G4}M")
        : Figure.Show(tick);
}
