using static PureQueue.Markup;

namespace PureQueue;

/// <summary>A point of a drawing or of a chart's data.</summary>
internal readonly record struct Point(double X, double Y)
{
    public bool IsKnown => double.IsFinite(X) && double.IsFinite(Y);

    public Markup Coordinates => Of($"{X} {Y}");

    public Point Moved(double right, double down) => new(X + right, Y + down);
}

/// <summary>The pieces that charts share, as inline SVG.</summary>
internal static class Svg
{
    /// <summary>One entry of a legend.</summary>
    public static Markup Key(string name, string colour) =>
        Of($"""<span class="key"><i style="background:{colour}"></i>{name}</span> """);

    /// <summary>A label that ends at a point.</summary>
    public static Markup LabelBefore(double x, double y, string? text) =>
        Of($"""<text x="{x}" y="{y}" text-anchor="end">{text}</text>""");

    public static Markup GridLine(Markup path) => Of($"""<path d="{path}" stroke="{Colour.LightGrey}"/>""");

    /// <summary>The vertical grid lines of an axis, with their labels beneath.</summary>
    public static IEnumerable<Markup> Grid(Axis x, double bottom, bool asPercent = false)
    {
        foreach (var tick in x.Ticks)
        {
            yield return GridLine(Of($"M{x[tick]} 6V{bottom}"));
            yield return Of(
                $"""<text x="{x[tick]}" y="{bottom + 15}" text-anchor="middle">{TickLabel(tick, asPercent)}</text>"""
            );
        }
    }

    public static string? TickLabel(double tick, bool asPercent)
    {
        if (asPercent)
            return Invariant($"{tick * 100:0.##}%");
        return tick >= 1e6 ? Invariant($"{tick / 1e6:G4}M") : Figure.Show(tick);
    }

    /// <summary>A drawing under its title, and perhaps above a legend.</summary>
    public static Markup Captioned(string title, Markup viewBox, Markup drawing, Markup? legend = null)
    {
        var svg = Of($"""<svg viewBox="{viewBox}" role="img" aria-label="{title}">{drawing}</svg>""");
        return Of($"<figure><figcaption>{title}</figcaption>{svg}{legend}</figure>");
    }
}
