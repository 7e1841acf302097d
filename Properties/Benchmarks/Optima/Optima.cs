namespace PureQueue.Benchmarks;

/// <summary>Sets the answers of searches beside the optima that theory gives.</summary>
internal static class Optima
{
    private const double NearEnough = 1.02;
    private const int QuickRuns = 16;

    public static int Print(int seeds, bool isQuick)
    {
        var rota = new PoissonRota();
        int[] found = [];
        Table.Header("Problem", "Least cost", "Met, and within 2%", "Mean excess", "Runs", "Seconds");
        foreach (var problem in new KnownOptimum[] { new FiveNodes(), rota })
        {
            var clock = Stopwatch.StartNew();
            var searches = Enumerable.Range(0, isQuick ? 1 : seeds).Select(seed => problem.Search(seed));
            var results = searches
                .Select(search => (isQuick ? search.WithMaxReplications(QuickRuns) : search).Run())
                .Select(result => (result.Scenario.Network, Cost: result.Cost!.Value, result.Runs))
                .ToList();
            var seconds = clock.Elapsed.TotalSeconds / results.Count;
            var least = problem.LeastCost;
            var good = results.Count(result => problem.IsMetBy(result.Network) && result.Cost <= NearEnough * least);
            Table.Row(
                problem.Name,
                $"{least:N0}",
                $"{good} of {results.Count}",
                $"{(results.Average(result => result.Cost) / least - 1) * 100:F1}%",
                $"{results.Average(result => result.Runs):N0}",
                $"{seconds:F0}"
            );
            if (problem == rota)
                found = PoissonRota.LevelsOf(results[0].Network);
        }

        Table.Header("Rota", "Agent hours", "Periods that miss", "Worst share waiting");
        foreach (
            var (name, levels) in new[]
            {
                ("The exact optimum", rota.Least),
                ("`optimise`", found),
                ("Erlang C for each period", rota.ByErlang(withPatience: false)),
                ("Erlang A for each period", rota.ByErlang(withPatience: true)),
            }
        )
            Table.Row(
                name,
                $"{PoissonRota.CostOf(levels) / 60:F1}",
                $"{rota.WaitedShares(levels).Count(share => share > PoissonRota.Bound)}",
                $"{rota.WaitedShares(levels).Max() * 100:F1}%"
            );
        return 0;
    }
}
