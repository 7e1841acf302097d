namespace PureQueue.Benchmarks;

/// <summary>The speed of the recursions, beside that of the baseline and of the transitions.</summary>
internal sealed class Engines(Bench bench)
{
    private const double Million = 1e6;

    // The recursions would otherwise be done so soon that starting the tool took a third of the time.
    private const int TimesAsLong = 3;

    public void PrintLongRuns()
    {
        Table.Header(
            "Workload",
            "Baseline, M/s",
            "Recursions, M/s",
            "Share of baseline",
            "Peak MB",
            "Peak MB for a tenth"
        );
        foreach (var classic in Workload.Classic)
        {
            var workload = classic with { Horizon = TimesAsLong * classic.Horizon };
            var rounds = bench.Repeat(() =>
                (
                    Baseline: Bench.Self("baseline", workload.Name, workload.Horizon * bench.Scale).Numbers[0],
                    Tool: bench.Simulate(Bench.Tool, workload)
                )
            );
            var tenth = bench.Simulate(Bench.Tool, workload with { Horizon = workload.Horizon / 10 });
            Table.Row(
                workload.Name,
                $"{rounds.Median(round => round.Baseline) / Million:0.0}",
                $"{rounds.Median(round => round.Tool.Rate) / Million:0.0}",
                $"1/{rounds.Median(round => round.Baseline / round.Tool.Rate):0.0}",
                $"{rounds.Median(round => round.Tool.PeakBytes) / Million:0}",
                $"{tenth.PeakBytes / Million:0}"
            );
        }
    }

    public void PrintExperiments()
    {
        Table.Header("10,000 days", "Recursions, s", "Transitions, s", "Times as fast", "Peak MB");
        foreach (var model in new[] { "Samples/Models/call-centre.yaml", "Properties/Benchmarks/Workloads/rota.yaml" })
        {
            var rounds = bench.Repeat(() => (Auto: Days(model, "auto"), Kernel: Days(model, "kernel")));
            Table.Row(
                Path.GetFileNameWithoutExtension(model),
                $"{rounds.Median(round => round.Auto.WallSeconds):0.0}",
                $"{rounds.Median(round => round.Kernel.WallSeconds):0.0}",
                $"{rounds.Median(round => round.Kernel.WallSeconds / round.Auto.WallSeconds):0.0}",
                $"{rounds.Median(round => round.Auto.PeakBytes) / Million:0}"
            );
        }
    }

    private Usage Days(string model, string engine) =>
        Bench.Run(
            Bench.Tool,
            "experiment",
            Path.Join(Bench.Root, model),
            "--until",
            1440,
            "--replications",
            10_000 * bench.Scale,
            "--threads",
            1,
            "--engine",
            engine
        );
}
