namespace PureQueue;

/// <summary>The report of a fit: its check, and then each node's data beside what was fitted to them.</summary>
internal sealed class FitPage(ModelFit fit)
{
    private const int MostNodes = 12;
    private const int MostFitsOfAKind = 4;
    private const int Bins = 30;
    private const int Quantiles = 50;

    private readonly ObservedLog log = fit.Fitted.Log;

    public string Render(string? command)
    {
        var note = fit.Fitted.Nodes.Count > MostNodes ? Invariant($" The first {MostNodes} nodes are charted.") : "";
        Markup[] sections =
        [
            Page.Section(
                "The log beside the model",
                "The model was run over the log's own span. About 19 of 20 such runs fall in the range shown." + note,
                Page.Table(FitWording.Checks, fit.Checks)
            ),
            .. fit.Fitted.Nodes.Take(MostNodes).Select(Section),
            Page.Section("The model", null, Markup.Of($"<pre>{fit.Yaml}</pre>")),
        ];
        var titled = fit.Network.WithName($"A model of {Path.GetFileName(log.Remarks.Path)}");
        return Page.Render(
            titled,
            string.Join(' ', FitWording.Origin(fit.Fitted)),
            [fit.ToString()],
            fit.Warnings.Select(warning => $"The log: {warning.Message}"),
            sections,
            command
        );
    }

    /// <summary>The last bin holds all that is beyond the 99th percentile.</summary>
    private static Markup Histogram(string title, TimeFit fitted)
    {
        var sample = fitted.Observations;
        var resolution = Observations.ResolutionOf(sample.Sorted, sample.Grain);
        var width = Math.Max(sample.Quantile(0.99), sample.Mean) / Bins;
        if (resolution > 0)
            width = Math.Ceiling(width / resolution) * resolution;
        var edges = Enumerable
            .Range(0, Bins + 2)
            .Select(i => i * width)
            .TakeWhile(edge => edge <= sample.Sorted[^1] + width)
            .ToList();
        double UpTo(Func<double, double> cdf, double edge) => edge == 0 ? 0 : cdf(edge - resolution / 2);
        List<Point> Shares(Func<double, double> cdf) =>
            [.. edges.Zip(edges.Skip(1), (low, high) => new Point((low + high) / 2, UpTo(cdf, high) - UpTo(cdf, low)))];

        var chart = new LineChart($"{title}: the share in each range", "time") { End = edges[^1] };
        return chart.Draw([
            new("Log", Shares(sample.ShareUpTo)) { Marks = Marks.Bars },
            new("Model", Shares(fitted.Distribution.Cdf)),
        ]);
    }

    private static Markup QuantilePlot(string title, TimeFit fitted)
    {
        var shares = Enumerable.Range(0, Quantiles).Select(i => (i + 0.5) / Quantiles);
        List<Point> points =
        [
            .. shares.Select(share => new Point(
                fitted.Distribution.Quantile(share),
                fitted.Observations.Quantile(share)
            )),
        ];
        var greatest = points.Max(point => Math.Max(point.X, point.Y));
        return new LineChart($"{title}: the log's quantiles against the model's", "in the model").Draw([
            new("Log", points) { Marks = Marks.Dots },
            new("A perfect fit", [new(0, 0), new(greatest, greatest)]),
        ]);
    }

    private static Markup Survival(string title, PatienceFit patience)
    {
        var curve = patience.Curve.Where((_, i) => i % (1 + patience.Abandoned / Quantiles) == 0).ToList();
        return new LineChart($"{title}: the share who would still wait", "wait") { IsShare = true }.Draw([
            new("Log", curve.ConvertAll(point => new Point(point.Wait, point.Share))) { Marks = Marks.Dots },
            new("Model", curve.ConvertAll(point => new Point(point.Wait, 1 - patience.Distribution.Cdf(point.Wait)))),
        ]);
    }

    private Markup Section(NodeFit node)
    {
        string Title(string what, int? cls) => cls is { } known ? $"{what} of {log.Classes[known]}" : what;
        static IEnumerable<Markup> Both(string title, TimeFit? fitted) =>
            fitted is { Observations.Deviation: > 0, Distribution: not DeterministicDistribution }
                ? [Histogram(title, fitted), QuantilePlot(title, fitted)]
                : [];

        Markup[] charts =
        [
            .. node
                .Arrivals.Take(MostFitsOfAKind)
                .SelectMany(each =>
                    Both(Title("Gaps", each.Class), each.Fit.Gaps)
                        .Prepend(Profile(Title("Arrivals", each.Class), each.Fit))
                ),
            .. node.Services.Take(MostFitsOfAKind).SelectMany(each => Both(Title("Services", each.Class), each.Fit)),
            .. node.Patience.Take(MostFitsOfAKind).Select(each => Survival(Title("Patience", each.Class), each.Fit)),
        ];
        return Page.Section(
            node.Name,
            $"Servers: {Evidence.Of(node.Servers)}",
            Markup.Of($"""<div class="charts">{charts}</div>""")
        );
    }

    /// <summary>The rates over the cycle if they vary with it, and otherwise over the whole log.</summary>
    private Markup Profile(string title, ArrivalFit stream)
    {
        var cycle = stream.Profile?.Cycle ?? log.End - log.Start;
        var dates = stream.Profile is null ? Array.ConvertAll(stream.Dates, date => date - log.Start) : stream.Dates;
        var window = stream.Profile is null ? new Interval(0, cycle) : new(log.Start, log.End);
        var seen = new CycleCounts(dates, window, cycle, Math.Max(48, stream.Profile?.Slices.Counts.Length ?? 0));
        var periods = stream.Profile?.Periods ?? [new(cycle, stream.Dates.Length, cycle)];
        var steps = periods.SelectMany(
            (period, i) =>
                new Point[] { new(i == 0 ? 0 : periods[i - 1].End, period.Rate), new(period.End, period.Rate) }
        );
        var chart = new LineChart(
            $"{title} in each unit of time",
            stream.Profile is null ? "time from the first" : "time in the cycle"
        )
        {
            End = cycle,
        };
        return chart.Draw([
            new("Log", [.. seen.Rates.Select((rate, i) => new Point((i + 0.5) * seen.Length, rate))])
            {
                Marks = Marks.Bars,
            },
            new("Model", [.. steps]),
        ]);
    }
}
