namespace PureQueue.Benchmarks;

/// <summary>Measures how often experiments' 95% intervals hold the exact values.</summary>
internal static class Coverage
{
    private const double Least = 0.92;

    /// <summary>
    /// Prints the table. It fails if any figure is covered too seldom, given enough experiments to tell.
    /// </summary>
    public static int Print(int experiments)
    {
        const int enough = 400;
        var kinds = Enum.GetValues<FigureKind>();
        Console.WriteLine($"| Study | Runs | {string.Join(" | ", kinds)} |");
        Console.WriteLine(string.Concat(Enumerable.Repeat("| --- ", kinds.Length + 2)) + "|");
        var worst = 1.0;
        foreach (var study in CoverageStudy.All)
        {
            var outcomes = Outcomes(study, experiments);
            var shares = study
                .Truths.Select(
                    (truth, i) => (Truth: truth, Share: outcomes.Average(outcome => outcome.Covered[i] ? 1.0 : 0))
                )
                .ToList();
            string Cell(FigureKind kind)
            {
                var ofKind = shares.Where(each => each.Truth.Kind == kind).Select(each => each.Share).ToList();
                return ofKind.Count == 0 ? "" : $"{ofKind.Min() * 100:0.0}%";
            }

            Console.WriteLine(
                $"| {study.Name} | {outcomes.Average(outcome => outcome.Runs):0} | {string.Join(" | ", kinds.Select(Cell))} |"
            );
            foreach (var (truth, share) in shares.Where(each => each.Share < Least && experiments >= enough))
                Console.Error.WriteLine(
                    $"{study.Name}: {truth.Figure} ({truth.Kind}) is covered {share:P1} of the time."
                );
            worst = Math.Min(worst, shares.Min(each => each.Share));
        }

        return worst < Least && experiments >= enough ? 1 : 0;
    }

    private static List<Outcome> Outcomes(CoverageStudy study, int experiments)
    {
        var outcomes = new List<Outcome>();
        for (var seed = 0; seed < experiments; seed++)
        {
            var scenarios = study.Experiment.WithSeed(seed).Run().Scenarios;
            outcomes.Add(
                new(scenarios[0].Replications, [.. study.Truths.Select(truth => truth.IsCoveredBy(scenarios))])
            );
        }

        return outcomes;
    }

    private sealed record Outcome(int Runs, bool[] Covered);
}
