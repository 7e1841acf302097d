using System.Net;
using System.Net.Sockets;
using static PureQueue.Distribution;

namespace PureQueue.Benchmarks;

/// <summary>The tables of docs/speed.md.</summary>
internal static class Tables
{
    private static readonly (string Name, double Horizon)[] Classic =
    [
        ("mm1", 16e6),
        ("mm100", 9e4),
        ("tandem", 4.5e6),
    ];
    private static readonly (string Name, double Horizon)[] Featured =
    [
        ("slots", 2e6),
        ("sharing", 2e6),
        ("clinic", 2e6),
    ];
    private static readonly string[] Peers = ["simpy", "ciw"];
    private static readonly int[] Sizes = [100, 1000, 10_000];

    public static void Print(Bench bench)
    {
        Table(
            "Workload | Baseline, M/s | Tool, M/s | Share of baseline | Library, M/s | Bytes a service | With CSV | Peak MB | Peak MB with CSV",
            Classic.Concat(Featured).Select(each => Speed(bench, each.Name, each.Horizon))
        );
        Table("Peer | mm1 | mm100 | tandem", Peers.Select(peer => Peer(bench, peer)));
        Table(
            "Growing | ns at 100 | at 1,000 | at 10,000 | Worst step",
            Growing().Select(each => Growth(bench, each.Name, each.Build))
        );
        Table(
            "Measure | Result",
            Processes(bench)
                .Concat(
                    InProcess
                        .Operations()
                        .Select(each =>
                            InProcess.Cost(each.Once, bench.Scale) is var (time, bytes)
                                ? $"{each.Name} | {time:N0} ns, {bytes:N0} bytes"
                                : ""
                        )
                )
        );
        Table(
            "Structure | Ours, ns | Twin, ns",
            InProcess
                .Structures()
                .Select(each =>
                    $"{each.Name} | {InProcess.Cost(each.Ours, bench.Scale).Nanoseconds:N0} | {InProcess.Cost(each.Twin, bench.Scale).Nanoseconds:N0}"
                )
        );
    }

    private static void Table(string header, IEnumerable<string> rows)
    {
        foreach (var row in rows.Prepend(string.Join(" | ", header.Split('|').Select(_ => "---"))).Prepend(header))
            Console.WriteLine($"| {row} |");
        Console.WriteLine();
    }

    private static string Speed(Bench bench, string name, double horizon)
    {
        var model = Bench.Workload(name);
        var figures = bench.Medians(() =>
        {
            var baseline = Classic.Any(each => each.Name == name)
                ? Bench.Self("baseline", name, horizon * bench.Scale).Numbers[0]
                : double.NaN;
            var (tool, csv) = (
                bench.Simulate(model, horizon),
                bench.Simulate(model, horizon, "--records", bench.Scratch("records.csv"))
            );
            File.Delete(bench.Scratch("records.csv"));
            var library = Bench.Self("library", model, horizon * bench.Scale).Numbers;
            return
            [
                baseline / 1e6,
                tool.Rate / 1e6,
                baseline / tool.Rate,
                library[0] / 1e6,
                library[1],
                csv.Rate / tool.Rate,
                tool.Peak / 1e6,
                csv.Peak / 1e6,
            ];
        });
        var (yardstick, share) = double.IsNaN(figures[0]) ? ("", "") : ($"{figures[0]:0.0}", $"1/{figures[2]:0.0}");
        return $"{name} | {yardstick} | {figures[1]:0.00} | {share} | {figures[3]:0.00} | {figures[4]:N0} | {figures[5]:0.00} | {figures[6]:0} | {figures[7]:0}";
    }

    private static string Peer(Bench bench, string peer)
    {
        var (python, script) = (
            Environment.GetEnvironmentVariable("PYTHON") ?? "python3",
            Path.Join(Bench.Root, "Properties/Benchmarks/peers.py")
        );
        try
        {
            return string.Join(
                " | ",
                Classic
                    .Select(each =>
                        bench.Medians(() =>
                        {
                            var theirs = Bench
                                .Run(python, script, peer, each.Name, each.Horizon * bench.Scale / 100)
                                .Numbers[0];
                            return [bench.Simulate(Bench.Workload(each.Name), each.Horizon).Rate / theirs];
                        })
                    )
                    .Select(figures => $"{figures[0]:0} times slower")
                    .Prepend(peer)
            );
        }
        catch (Exception e) when (e is IOException or System.ComponentModel.Win32Exception)
        {
            return $"{peer} | not installed | | ";
        }
    }

    // Each model ends about one visit in each unit of time, whatever its size.
    private static (string Name, Func<int, Network> Build)[] Growing()
    {
        static Node Desk(double arrivals, double service) =>
            Node.Named("Desk").WithArrivals(Exponential(arrivals)).WithService(ExponentialWithMean(service));
        return
        [
            ("Nodes", n =>
                Network.Of(
                    Enumerable
                        .Range(0, n)
                        .Select(i =>
                            Node.Named($"N{i}")
                                .WithArrivals(Exponential(0.5 / n))
                                .WithService(ExponentialWithMean(0.7 * n))
                                .WithRouting(i + 1 < n ? Router.Probabilistic(($"N{i + 1}", 0.5)) : null)
                        )
                )
            ),
            ("Servers", n => Network.Of(Desk(1, 0.95 * n).WithServers(n))),
            ("Customers sharing", n =>
                Network.Of(Desk(1, 0.95 * n).WithServers(Servers.ProcessorSharing(threshold: n)))
            ),
            ("Waiting with patience", n => Network.Of(Desk(1, 2).WithPatience(ExponentialWithMean(2 * n)))),
            ("Simultaneous events", n =>
                Network.Of(
                    Node.Named("Desk")
                        .WithServers(n)
                        .WithArrivals(Deterministic(n))
                        .WithBatch(Deterministic(n))
                        .WithService(Deterministic(1))
                )
            ),
        ];
    }

    private static string Growth(Bench bench, string name, Func<int, Network> build)
    {
        var costs = bench.Medians(() =>
            [
                .. Sizes.Select(size =>
                {
                    File.WriteAllText(bench.Scratch("model.json"), ModelFile.ToJson(build(size)));
                    return 1e9 / bench.Simulate(bench.Scratch("model.json"), 6e6).Rate;
                }),
            ]
        );
        return $"{name} | {costs[0]:N0} | {costs[1]:N0} | {costs[2]:N0} | {Math.Max(costs[1] / costs[0], costs[2] / costs[1]):0.0}";
    }

    private static IEnumerable<string> Processes(Bench bench)
    {
        double Experiment(double horizon, double replications, params object[] more) =>
            Bench
                .Run(
                    Bench.Tool,
                    [
                        "experiment",
                        Bench.Workload("mm1"),
                        "--until",
                        horizon,
                        "--replications",
                        Math.Ceiling(replications * bench.Scale),
                        .. more,
                    ]
                )
                .Wall;
        var threads = bench.Medians(() =>
            Experiment(1e6, 60, "--threads", 1) is var one
                ?
                [
                    one / Experiment(1e6, 60, "--threads", 2),
                    one
                        / Enumerable
                            .Range(0, 2)
                            .Select(_ => Task.Run(() => Experiment(1e6, 30, "--threads", 1)))
                            .ToList()
                            .Max(task => task.Result),
                ]
                : []
        );
        yield return $"Two threads against one | {threads[0]:0.00} times as fast";
        yield return $"Two separate processes against one, which is all that the machine allows | {threads[1]:0.00} times as fast";
        yield return $"A small model from a cold start | {bench.Medians(() => [Bench.Run(Bench.Tool, "run", Path.Join(Bench.Root, "Samples/Models/ward.yaml"), "--until", 100).Wall])[0]:0.00} s";
        yield return $"Peak memory of mm1 with CSV, for a run a tenth as long | {bench.Simulate(Bench.Workload("mm1"), 16e5, "--records", bench.Scratch("records.csv")).Peak / 1e6:0} MB";

        string address;
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            address = probe.LocalEndpoint.ToString()!;
        }

        using var worker = Bench.Start(Bench.Tool, "worker", "--listen", address, "--threads", 1);
        try
        {
            worker.StandardOutput.ReadLine();

            // The difference between two counts of tiny replications leaves out the cost of starting and connecting.
            double Each(params object[] where) =>
                (Experiment(10, 22_000, where) - Experiment(10, 2000, where)) / (20_000 * bench.Scale) * 1000;
            yield return $"A cluster's overhead for each replication, on loopback | {bench.Medians(() => [Each("--cluster", address) - Each("--threads", 1)])[0]:0.00} ms";
        }
        finally
        {
            worker.Kill();
        }
    }
}
