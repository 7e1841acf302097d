using static PureQueue.Markup;

namespace PureQueue;

/// <summary>A node or a pool in a diagram, with its load and its wait.</summary>
internal sealed record Box(ScenarioResult Scenario, string Name, string Capacity)
{
    public const double Width = 168;
    public const double Height = 92;
    public const double ColumnPitch = 224;
    public const double RowPitch = 118;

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
                ? Of($"""<text x="10" y="84" fill="#b34700">blocked for {Figure.Show(Mean("meanBlocked"))}</text>""")
                : Of($"""<text x="10" y="84" fill="{Colour.DarkGrey}">{Svg.Clip(Remark ?? "", 25)}</text>""");
        return Of(
            $"""
            <g transform="translate({corner.Coordinates})"><title>{Name} {Remark}</title>
            <rect width="{Width}" height="{Height}" {look} stroke="{Colour.Grey}"/>
            <text x="10" y="19" font-size="14" font-weight="600">{Svg.Clip(Name, 19)}</text>
            <text x="10" y="35" fill="{Colour.DarkGrey}">{Capacity}</text>{bar}
            <text x="10" y="69">mean wait {Figure.Show(Mean("meanWait")) ?? "–"}</text>{last}</g>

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

    private double? Mean(string figure) => Scenario.Of(Name, figure)?.Mean;
}
