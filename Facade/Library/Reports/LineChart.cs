using static PureQueue.Markup;

namespace PureQueue;

/// <summary>A named line. Points that are not known leave a gap.</summary>
internal sealed record Series(string Name, List<Point> Points)
{
    public Marks Marks { get; init; }
}

/// <summary>How the points of a series are drawn. Bars must be evenly spaced.</summary>
internal enum Marks
{
    Line,
    Dots,
    Bars,
}

/// <summary>Lines over a common range.</summary>
internal sealed record LineChart(string Title, string XLabel)
{
    private const double Left = 52;
    private const double Right = 462;
    private const double Top = 10;
    private const double Bottom = 200;
    private const double Width = 488;

    public bool IsShare { get; init; }

    public double Start { get; init; }

    /// <summary>The end of the range; by default just past the last point.</summary>
    public double? End { get; init; }

    /// <summary>The range before this is shaded.</summary>
    public double WarmUp { get; init; }

    public Markup Draw(IEnumerable<Series> lines)
    {
        var shown = lines.Index().Where(line => line.Item.Points.Any(point => point.IsKnown)).ToList();
        if (shown.Count == 0)
            return Empty;

        var known = shown.SelectMany(line => line.Item.Points).Where(point => point.IsKnown).ToList();
        var x = new Axis(Start, End ?? known.Max(point => point.X), Left, Right, endsOnTick: End is null);
        var y = new Axis(0, IsShare ? 1 : known.Max(point => point.Y), Bottom, Top, endsOnTick: true);
        var paths = shown.Select(line => Path(line.Item, Colour.OfSeries(line.Index), x, y));
        var keys = shown.Select(line => Svg.Key(line.Item.Name, Colour.OfSeries(line.Index)));
        var drawing = Of(
            $"""
            {Svg.Grid(x, Bottom)}{Rows(y)}{Shade(x)}{paths}
            <text x="{(Left + Right) / 2}" y="{Bottom
                + 32}" text-anchor="middle" fill="{Colour.DarkGrey}">{XLabel}</text>
            """
        );
        return Svg.Captioned(
            Title,
            viewBox: Of($"0 -8 {Width} {Bottom + 44}"),
            drawing,
            legend: Of($"<div>{keys}</div>")
        );
    }

    private static Markup Path(Series line, string colour, Axis x, Axis y)
    {
        if (line.Marks != Marks.Line)
            return Separate(line, colour, x, y);
        var steps = new List<Markup>();
        var isPenDown = false;
        foreach (var point in line.Points)
        {
            if (point.IsKnown)
                steps.Add(Of($"{(isPenDown ? "L" : "M")}{x[point.X]} {y[point.Y]}"));
            isPenDown = point.IsKnown;
        }

        var stroke = Of($"fill=\"none\" stroke=\"{colour}\" stroke-width=\"1.8\" stroke-linejoin=\"round\"");
        return Of($"""<path {stroke} d="{steps}"><title>{line.Name}</title></path>""");
    }

    private static Markup Separate(Series series, string colour, Axis x, Axis y)
    {
        var width = series.Points is [var first, var second, ..] ? 0.9 * (x[second.X] - x[first.X]) : 20;
        Markup Mark(Point point) =>
            series.Marks == Marks.Dots
                ? Of($"""<circle cx="{x[point.X]}" cy="{y[point.Y]}" r="2.5"/>""")
                : Of(
                    $"""<rect x="{x[point.X] - width / 2}" y="{y[point.Y]}" width="{width}" height="{Bottom - y[point.Y]}" opacity=".55"/>"""
                );
        return Of(
            $"""<g fill="{colour}"><title>{series.Name}</title>{series.Points.Where(point => point.IsKnown).Select(Mark)}</g>"""
        );
    }

    private IEnumerable<Markup> Rows(Axis y)
    {
        foreach (var tick in y.Ticks)
        {
            yield return Svg.GridLine(Of($"M{Left} {y[tick]}H{Right}"));
            yield return Svg.LabelBefore(Left - 6, y[tick] + 4, Svg.TickLabel(tick, IsShare));
        }
    }

    private IEnumerable<Markup> Shade(Axis x)
    {
        if (WarmUp <= Start)
            yield break;
        var width = Math.Min(Right, x[WarmUp]) - Left;
        yield return Of(
            $"""<rect x="{Left}" y="{Top}" width="{width}" height="{Bottom - Top}" fill="{Colour.Grey}" opacity=".18"/>"""
        );
        yield return Of($"""<text x="{Left + 2}" y="{Top - 6}" fill="{Colour.DarkGrey}">warm-up</text>""");
    }
}
