using static PureQueue.Markup;

namespace PureQueue;

/// <summary>One figure's mean and interval in each scenario, and perhaps a goal as a dashed line.</summary>
internal sealed class IntervalChart(string title, FigureKey key, double? goal)
{
    private const double Right = 462;
    private const double Width = 488;
    private const double RowHeight = 24;
    private const double LineHeight = 14;
    private const int LettersBeside = 21;
    private const int LettersAbove = 60;

    public Markup Draw(IEnumerable<ScenarioResult> scenarios)
    {
        var rows = scenarios.Where(scenario => scenario.Of(key) is not null).Take(Page.MostRows).ToList();
        if (rows.Count == 0)
            return Empty;

        var highest = rows.Select(row => row.Of(key)!).Max(estimate => estimate.High ?? estimate.Mean);
        if (key.IsShare)
            highest = Math.Min(highest, 1);

        // Names that do not fit beside their marks stand whole above them.
        var fitsBeside = rows.TrueForAll(row => TextFit.Clip(row.Name, LettersBeside) == row.Name);
        var left = fitsBeside ? 170 : 14;
        var x = new Axis(0, Math.Max(goal ?? 0, highest), left, Right, endsOnTick: true);
        var marks = new List<Markup>();
        var bottom = 10.0;
        foreach (var row in rows)
        {
            foreach (var line in fitsBeside ? [] : TextFit.Wrap(row.Name, LettersAbove))
            {
                bottom += LineHeight;
                marks.Add(Of($"""<text x="{left}" y="{bottom}">{line}</text>"""));
            }
            if (fitsBeside)
                marks.Add(Svg.LabelBefore(left - 8, bottom + 14, row.Name));
            marks.Add(Mark(row.Name, row.Of(key)!, x, y: bottom + 10));
            bottom += fitsBeside ? RowHeight : RowHeight + 6;
        }

        var drawing = Of($"{Svg.Grid(x, bottom, key.IsShare)}{GoalLine(x, bottom)}{marks}");
        return Svg.Captioned(title, viewBox: Of($"0 0 {Width} {bottom + 22}"), drawing);
    }

    private static double Pixel(Axis x, double value) => Math.Clamp(x[value], x[0], Width - 8);

    private Markup Mark(string name, Estimate estimate, Axis x, double y)
    {
        var low = Pixel(x, estimate.Low ?? estimate.Mean);
        var high = Pixel(x, estimate.High ?? estimate.Mean);
        return Of(
            $"""
            <g><title>{name}: {estimate.Show(key.IsShare)}</title>
            <path d="M{low} {y}H{high}" stroke="{Colour.LightBlue}" stroke-width="7"/>
            <circle cx="{Pixel(x, estimate.Mean)}" cy="{y}" r="3.5" fill="#0b4f82"/></g>
            """
        );
    }

    private Markup GoalLine(Axis x, double bottom)
    {
        if (goal is not { } bound)
            return Empty;
        var dashes = Of($"stroke=\"{Colour.Orange}\" stroke-width=\"1.5\" stroke-dasharray=\"5 3\"");
        return Of($"""<path d="M{Pixel(x, bound)} 4V{bottom}" {dashes}><title>goal</title></path>""");
    }
}
