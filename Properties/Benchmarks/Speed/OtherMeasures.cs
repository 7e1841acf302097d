using System.Net;
using System.Net.Sockets;

namespace PureQueue.Benchmarks;

/// <summary>Threads, start-up, memory, clusters and single operations.</summary>
internal sealed class OtherMeasures(Bench bench)
{
    private static readonly Workload SingleServer = Workload.Named("mm1");

    public void Print()
    {
        Table.Header("Measure", "Result");
        PrintParallelGains();
        Table.Row("A small model from a cold start", $"{bench.Median(ColdStartSeconds):0.00} s");
        Table.Row("Peak memory of mm1 with CSV, for a run a tenth as long", $"{ShortRunPeakBytes() / 1e6:0} MB");
        Table.Row(
            "A cluster's overhead for each replication, on loopback",
            $"{ClusterOverheadSeconds() * 1000:0.00} ms"
        );
        foreach (var present in Operations.ForkSizes)
            Table.Row($"`Fork`, {present:N0} present", $"{Operations.Fork(present, bench.Scale)}");
        Table.Row(
            "`State.Step`, with its happenings",
            $"{Operations.Step(Workload.Named("tandem").Path, bench.Scale)}"
        );
    }

    private static double ColdStartSeconds() =>
        Bench.Run(Bench.Tool, "run", Path.Join(Bench.Root, "Samples/Models/ward.yaml"), "--until", 100).WallSeconds;

    private static string FreeAddress()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return probe.LocalEndpoint.ToString()!;
    }

    private void PrintParallelGains()
    {
        double Seconds(int replications, int threads) => ExperimentSeconds(4e6, replications, "--threads", threads);
        double TwoProcesses() =>
            Task.WhenAll(Task.Run(() => Seconds(30, 1)), Task.Run(() => Seconds(30, 1))).Result.Max();

        var rounds = bench.Repeat(() => (One: Seconds(60, 1), Threads: Seconds(60, 2), Processes: TwoProcesses()));
        Table.Row("Two threads against one", $"{rounds.Median(round => round.One / round.Threads):0.00} times as fast");
        Table.Row(
            "Two separate processes against one, which is all that the machine allows",
            $"{rounds.Median(round => round.One / round.Processes):0.00} times as fast"
        );
    }

    private long ShortRunPeakBytes()
    {
        var workload = SingleServer with { Horizon = SingleServer.Horizon / 10 };
        return bench.Simulate(Bench.Tool, workload, "--records", bench.Scratch("records.csv")).PeakBytes;
    }

    private double ClusterOverheadSeconds()
    {
        // The difference between two counts of tiny replications leaves out the cost of starting and connecting.
        double Each(params object[] where) =>
            (ExperimentSeconds(10, 22_000, where) - ExperimentSeconds(10, 2000, where)) / (20_000 * bench.Scale);

        var address = FreeAddress();
        using var worker = Bench.Start(Bench.Tool, "worker", "--listen", address, "--threads", 1);
        try
        {
            worker.StandardOutput.ReadLine();
            return bench.Median(() => Each("--cluster", address) - Each("--threads", 1));
        }
        finally
        {
            worker.Kill();
        }
    }

    private double ExperimentSeconds(double horizon, int replications, params object[] more)
    {
        var count = Math.Ceiling(replications * bench.Scale);
        object[] arguments = ["experiment", SingleServer.Path, "--until", horizon, "--replications", count, .. more];
        return Bench.Run(Bench.Tool, arguments).WallSeconds;
    }
}
