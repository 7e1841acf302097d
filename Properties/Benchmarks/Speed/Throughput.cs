using System.ComponentModel;

namespace PureQueue.Benchmarks;

/// <summary>The speed of the workloads, beside the baseline and the peers.</summary>
internal sealed class Throughput(Bench bench)
{
    private const double Million = 1e6;

    public void PrintWorkloads()
    {
        Table.Header(
            "Workload",
            "Baseline, M/s",
            "Tool, M/s",
            "Share of baseline",
            "Library, M/s",
            "Bytes a service",
            "With CSV",
            "Peak MB",
            "Peak MB with CSV"
        );
        foreach (var workload in Workload.All)
        {
            var rounds = bench.Repeat(() => Measure(workload));
            var hasBaseline = Workload.Classic.Contains(workload);
            Table.Row(
                workload.Name,
                hasBaseline ? $"{rounds.Median(round => round.Baseline) / Million:0.0}" : "",
                $"{rounds.Median(round => round.Tool.Rate) / Million:0.00}",
                hasBaseline ? $"1/{rounds.Median(round => round.Baseline / round.Tool.Rate):0.0}" : "",
                $"{rounds.Median(round => round.Library.Numbers[0]) / Million:0.00}",
                $"{rounds.Median(round => round.Library.Numbers[1]):N0}",
                $"{rounds.Median(round => round.WithCsv.Rate / round.Tool.Rate):0.00}",
                $"{rounds.Median(round => round.Tool.PeakBytes) / Million:0}",
                $"{rounds.Median(round => round.WithCsv.PeakBytes) / Million:0}"
            );
        }
    }

    public void PrintPeers()
    {
        Table.Header(["Peer", .. Workload.Classic.Select(workload => workload.Name)]);
        foreach (var peer in new[] { "simpy", "ciw" })
        {
            try
            {
                var factors = Workload.Classic.Select(workload => bench.Median(() => TimesSlower(peer, workload)));
                Table.Row([peer, .. factors.Select(factor => $"{factor:0} times slower")]);
            }
            catch (Exception e) when (e is IOException or Win32Exception)
            {
                Table.Row(peer, "not installed", "", "");
            }
        }
    }

    private Round Measure(Workload workload)
    {
        var horizon = workload.Horizon * bench.Scale;
        var hasBaseline = Workload.Classic.Contains(workload);
        var baseline = hasBaseline ? Bench.Self("baseline", workload.Name, horizon).Numbers[0] : 0;
        var tool = bench.Simulate(Bench.Tool, workload, "--engine", "kernel");
        var withCsv = bench.Simulate(Bench.Tool, workload, "--records", bench.Scratch("records.csv"));
        File.Delete(bench.Scratch("records.csv"));
        return new(baseline, tool, withCsv, Bench.Self("library", workload.Path, horizon));
    }

    private double TimesSlower(string peer, Workload workload)
    {
        var python = Environment.GetEnvironmentVariable("PYTHON") ?? "python3";
        var script = Path.Join(Bench.Root, "Properties/Benchmarks/peers.py");
        var theirs = Bench.Run(python, script, peer, workload.Name, workload.Horizon * bench.Scale / 100).Numbers[0];
        return bench.Simulate(Bench.Tool, workload).Rate / theirs;
    }

    private sealed record Round(double Baseline, Usage Tool, Usage WithCsv, Usage Library);
}
