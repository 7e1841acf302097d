namespace PureQueue;

/// <summary>A fit's verdict, its check and its doubts, in words.</summary>
internal static class FitWording
{
    private const int MostNamed = 4;

    public static Table<FitCheck> Checks =>
        new()
        {
            { "Node", check => check.Node, true },
            { "Figure", check => Title(check), true },
            { "Log", check => Show(check, check.Log) },
            { "Model", check => Show(check, check.Model) },
            {
                "A run of the model",
                check => check.Low is null ? null : $"{Show(check, check.Low)} to {Show(check, check.High)}"
            },
            {
                "Verdict",
                check =>
                    check.Agreement switch
                    {
                        Agreement.Agrees => "agrees",
                        Agreement.Unsure => "cannot tell",
                        _ => "differs",
                    },
                true
            },
        };

    public static string Verdict(ModelFit fit)
    {
        string? Those(Agreement agreement) =>
            Listed(
                fit.Checks.Where(check => check.Agreement == agreement)
                    .Select(check => $"the {Title(check).ToLowerInvariant()} at {check.Node}")
            );

        if (fit.Checks.IsEmpty)
            return "The model cannot be run as it is, so it has not been checked.";
        if (Those(Agreement.Differs) is { } differing)
            return $"The model does not reproduce the log: it misses {differing}. Mend it before relying on it.";
        if (fit.Checks.All(check => check.Figure != "meanWait"))
            return "The log shows no waits, so the model's cannot be checked: only its throughput is.";
        if (Those(Agreement.Unsure) is { } unsure)
            return $"The model is not confirmed: it is over 15% off in {unsure}, though runs of this length vary by as much. A longer log would tell.";
        return fit.Fitted.Log.Visits < 10 * TimeFit.TooFew
            ? "The model agrees with the log, but so few rows prove little."
            : "The model reproduces the log's waits and throughputs.";
    }

    public static IEnumerable<string> Origin(FittedLog fitted)
    {
        var log = fitted.Log;

        yield return $"Fitted to {Figure.Count(log.Visits, "visit")} in {Path.GetFileName(log.Remarks.Path)}, from time {Figure.Show(log.Start)} to {Figure.Show(log.End)}.";

        if (log.Zero is not null)
            yield return $"Time 0 is {log.Zero}; give that as --origin to run the log through this model.";
    }

    /// <summary>What the log cannot show, where it has too few rows, and what the model leaves out.</summary>
    public static IEnumerable<string> Doubts(FittedLog fitted)
    {
        var log = fitted.Log;
        string? Nodes(Func<NodeFit, bool> test) => Listed(fitted.Nodes.Where(test).Select(node => $"\"{node.Name}\""));
        bool Has(VisitEnd outcome) => log.ByNode.Exists(visits => visits.Any(visit => visit.Outcome == outcome));

        if (Listed(fitted.Nodes.SelectMany(node => Scant(node, log))) is { } scant)
            yield return $"too little data for {scant}; the comments say how rough each is";
        if (Nodes(node => node.Services.Count == 0) is { } untimed)
            yield return $"shows no service times at {untimed}, so they are 0 in the model; if a column has them, name it with --column service, or start and end";
        if (Nodes(node => node.Services.Count > 0 && node.Servers.Evidence == ServerEvidence.Guess) is { } guessed)
            yield return $"does not show when services started at {guessed}, so the servers there are a guess; put yours in the model";
        if (Nodes(node => node.Servers.Evidence == ServerEvidence.Peak) is { } idle)
            yield return $"shows hardly any waiting at {idle}, so there may be more servers than the model has";
        if (
            Nodes(node =>
                node.Servers.Agreeing < 0.9 * node.Servers.Waits && node.Servers.Evidence == ServerEvidence.Waits
            ) is
            { } uneven
        )
            yield return $"customers waited at {uneven} with differing numbers in service, so staffing varied{(fitted.Cycles.Length == 0 ? " (try --cycle)" : "")}, or something other than the servers held them up";
        var remedy = $"{(fitted.Cycles.Length == 0 ? "try --cycle, or " : "")}run the log itself with --log";
        foreach (var node in fitted.Nodes)
        {
            var burstier = $"arrivals at \"{node.Name}\" are burstier than the model's";
            if (node.Arrivals.Max(stream => stream.Fit.Burstiness) is { } times)
                yield return $"{burstier}: their counts vary {Figure.Show(Figure.Round(times, 2))} times as much, so real waits will be longer; {remedy}";
            else if (node.Arrivals.Exists(stream => stream.Fit.HasRunsOfShortGaps))
                yield return $"{burstier}: short gaps come in runs, which independent gaps do not give; {remedy}";
        }

        if (
            Nodes(node =>
                node.Arrivals.Exists(stream =>
                    stream.Fit.Profile?.Periods.Exists(period => period.Exposure == 0) == true
                )
            ) is
            { } partial
        )
            yield return $"does not cover a whole cycle, so nobody arrives at {partial} in the rest of it";
        if (!log.ShowsRoutes)
            yield return "does not show who goes on from one node to another, so every row is an arrival from outside; name a column with --column customer";
        if (log.Transit > 0.05 * fitted.Nodes.Average(node => node.MeanService) + 1000 * log.Instant)
            yield return $"customers took {Figure.Show(log.Transit)} on average to get from one node to the next, which the model leaves out; add a node with infinite servers for that";
        if (log.IsCounted)
            yield return "has counts, which do not show how arrivals bunch within an interval, nor how services vary";
        if (log.Interrupted > 0)
            yield return $"has {Figure.Count(log.Interrupted, "interrupted service")}; the model has no pre-emption, and its services are their last parts";
        if (Has(VisitEnd.Baulked))
            yield return "has customers who baulked; in the model they join";
        if (
            Nodes(node => node.Patience.Count == 0 && node.Visits.Any(visit => visit.Outcome == VisitEnd.Abandoned)) is
            { } untold
        )
            yield return $"has customers who gave up at {untold}, but not when, so the model has no patience; name a column with --column wait";
    }

    private static IEnumerable<string> Scant(NodeFit node, ObservedLog log)
    {
        string Whose(string what, int? cls, int count) =>
            Invariant($"{what}{(cls is { } known ? $" of {log.Classes[known]}" : "")} at {node.Name} ({count})");
        const int enough = 2 * TimeFit.TooFew;
        return
        [
            .. node
                .Arrivals.Where(each => each.Fit.Dates.Length < enough)
                .Select(each => Whose("the arrivals", each.Class, each.Fit.Dates.Length)),
            .. node
                .Services.Where(each => each.Fit.Observations.Count < enough)
                .Select(each => Whose("the services", each.Class, each.Fit.Observations.Count)),
            .. node
                .Patience.Where(each => each.Fit.Abandoned < enough)
                .Select(each => Whose("the patience", each.Class, each.Fit.Abandoned)),
            .. node
                .Routing.Where(each => each.Fit.Total < enough)
                .Select(each => Whose("the routing", each.Class, each.Fit.Total)),
        ];
    }

    private static string? Listed(IEnumerable<string> items) =>
        items.ToList() switch
        {
            [] => null,
            [var only] => only,
            { Count: > MostNamed } many => Invariant(
                $"{string.Join(", ", many.Take(MostNamed - 1))} and {many.Count - MostNamed + 1} more"
            ),
            [.. var first, var last] => $"{string.Join(", ", first)} and {last}",
        };

    private static string Title(FitCheck check) =>
        check.Figure switch
        {
            "throughput" => "Throughput",
            "meanWait" => "Mean wait",
            "waitP90" => "90th percentile of waits",
            _ => "Share lost",
        };

    private static string? Show(FitCheck check, double? value) =>
        check.Figure == "lostShare"
            ? Figure.Percent(value)
            : Figure.Show(value is { } known ? Figure.Round(known, 3) : null);
}
