using static PureQueue.Markup;

namespace PureQueue;

/// <summary>A node or a pool in a diagram, with its load and its wait.</summary>
internal sealed record Box(ScenarioResult Scenario, string Name, string Capacity)
{
    public const double Width = 168;
    public const double Height = 92;
    public const double ColumnPitch = 224;
    public const double RowPitch = 118;

    private const int LettersInHeading = 15;
    private const int SmallLettersInHeading = 20;
    private const double BarWidth = 78;
    private const double HighLoad = 0.9;

    public bool IsRound { get; init; }

    /// <summary>A last line, unless that is needed to tell of blocking.</summary>
    public string? Remark { get; init; }

    public Markup Draw(Point corner)
    {
        var look = IsRound
            ? Of($"rx=\"18\" fill=\"#f1f8f4\" stroke-dasharray=\"5 3\"")
            : Of($"rx=\"6\" fill=\"#fafcfd\"");
        var bar = Mean("utilisation") is { } load ? LoadBar(load) : Empty;
        var last =
            Mean("meanBlocked") > 0
                ? Of(
                    $"""<text x="10" y="84" fill="#b34700">blocked {Scenario.Of(Name, "meanBlocked")?.ToString()}</text>"""
                )
                : Of($"""<text x="10" y="84" fill="{Colour.DarkGrey}">{TextFit.Clip(Remark ?? "", 21)}</text>""");
        return Of(
            $"""
            <g transform="translate({corner.Coordinates})"><title>{Name}: {Capacity} {Remark}</title>
            <rect width="{Width}" height="{Height}" {look} stroke="{Colour.Grey}"/>
            <g font-weight="600">{Heading()}</g>
            <text x="10" y="37" fill="{Colour.DarkGrey}">{TextFit.Clip(Capacity, 22)}</text>{bar}
            <text x="10" y="69">wait {Scenario.Of(Name, "meanWait")?.ToString() ?? "–"}</text>{last}</g>

            """
        );
    }

    private static Markup LoadBar(double load)
    {
        static Markup Bar(double share, string colour) =>
            Of($"""<rect x="10" y="44" width="{BarWidth * share}" height="9" fill="{colour}"/>""");
        return Of(
            $"""
            {Bar(1, "#dde3e9")}{Bar(load, load > HighLoad ? Colour.Orange : Colour.Blue)}
            <text x="94" y="53">{Math.Round(load * 100)}% busy</text>
            """
        );
    }

    /// <summary>A long name has two smaller lines.</summary>
    private Markup Heading()
    {
        if (TextFit.Clip(Name, LettersInHeading) == Name)
            return Of($"""<text x="10" y="20" font-size="14">{Name}</text>""");
        var first = TextFit.Wrap(Name, SmallLettersInHeading)[0];
        var rest = TextFit.Clip(Name[first.Length..], SmallLettersInHeading);
        return Of($"""<g font-size="10.5"><text x="10" y="13">{first}</text><text x="10" y="24">{rest}</text></g>""");
    }

    private double? Mean(string figure) => Scenario.Of(Name, figure)?.Mean;
}
