using static PureQueue.Markup;

namespace PureQueue;

/// <summary>A point of a drawing or of a chart's data.</summary>
internal readonly record struct Point(double X, double Y)
{
    public bool IsKnown => double.IsFinite(X) && double.IsFinite(Y);

    public Markup Coordinates => Of($"{X} {Y}");

    public Point Moved(double right, double down) => new(X + right, Y + down);
}

/// <summary>The colours of the charts.</summary>
internal static class Colour
{
    public const string Blue = "#0072b2";
    public const string LightBlue = "#56b4e9";
    public const string Orange = "#d55e00";
    public const string Green = "#009e73";
    public const string Grey = "#8894a0";
    public const string LightGrey = "#e8ecf0";
    public const string DarkGrey = "#5a6875";

    // Okabe and Ito's colours, which readers with colour blindness can tell apart, and then some more.
    private static readonly string[] Series =
    [
        Blue,
        Orange,
        Green,
        "#cc79a7",
        "#e69f00",
        LightBlue,
        "#000000",
        "#882255",
        "#999933",
        "#332288",
        "#888888",
        "#44aa99",
    ];

    public static string OfSeries(int index) => Series[index % Series.Length];
}

/// <summary>The pieces that charts share, as inline SVG.</summary>
internal static class Svg
{
    /// <summary>
    /// A text that is no wider than so many ordinary letters. Its middle goes, since long names often differ at the end.
    /// </summary>
    public static string Clip(string text, int length)
    {
        var letters = Letters(text);
        if (letters.Sum(WidthOf) <= length)
            return text;
        var start = FirstWithin(letters, 0.55 * (length - 1));
        var end = FirstWithin(Enumerable.Reverse(letters), length - 1 - start.Sum(WidthOf));
        return $"{string.Concat(start)}…{string.Concat(Enumerable.Reverse(end))}";
    }

    /// <summary>A text in lines of about so many letters, broken at spaces where it has any.</summary>
    public static List<string> Wrap(string text, int length)
    {
        var lines = new List<string>();
        var rest = text;
        while (rest.Length > 0)
        {
            var line = string.Concat(FirstWithin(Letters(rest), length));
            if (line.Length < rest.Length && line.LastIndexOf(' ') > 0)
                line = line[..(line.LastIndexOf(' ') + 1)];
            lines.Add(line);
            rest = rest[line.Length..];
        }

        return lines;
    }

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

    private static List<string> Letters(string text)
    {
        var starts = StringInfo.ParseCombiningCharacters(text);
        return [.. starts.Select(start => StringInfo.GetNextTextElement(text, start))];
    }

    // A page has no script to measure text with. East Asian letters and pictures start at U+2E80.
    private static double WidthOf(string letter) =>
        letter[0] switch
        {
            >= '\u2E80' => 1.8,
            'M' or 'W' or 'm' or 'w' => 1.5,
            'i' or 'j' or 'l' or 't' or ' ' or '.' or ',' => 0.6,
            _ => char.IsUpper(letter[0]) ? 1.2 : 1,
        };

    private static List<string> FirstWithin(IEnumerable<string> letters, double room)
    {
        var used = 0.0;
        return [.. letters.TakeWhile(letter => (used += WidthOf(letter)) <= room)];
    }
}
