using FsCheck.Fluent;

namespace PureQueue.Tests;

public class TheoryTests
{
    private static readonly Dictionary<string, Network> Solvable = new()
    {
        ["M/M/3 (Erlang C)"] = Network.Of(Markov(2.1, 1, 3)),
        ["M/M/2/5"] = Network.Of(Markov(2.5, 1, 2).WithQueueCapacity(3)),
        ["M/M/2/4 with baulking"] = Network
            .Of(Markov(2.5, 1, 2).WithBaulking(Baulking.Table(0, 0.1, 0.5)))
            .WithSystemCapacity(4),
        ["M/M/∞"] = Network.Of(Markov(5, 1, Servers.Unlimited)),
        ["M/G/3/3 (Erlang B)"] = Network.Of(Markov(2, 1, 3).WithQueueCapacity(0).WithService(Uniform(0, 3))),
        ["M/M/3+M (Erlang A)"] = Network.Of(Markov(4, 1, 3).WithPatience(Exponential(0.5))),
        ["M/G/1 (Pollaczek-Khinchine)"] = Network.Of(
            Markov(0.7, 1).WithService(Triangular(0, 1, 2)).WithDiscipline(Discipline.Lifo)
        ),
        ["M/G/1 with non-pre-emptive priorities (Cobham)"] = Priorities(1),
        ["M/M/2 with non-pre-emptive priorities (Cobham)"] = Priorities(2),
        ["M/G/3 processor sharing"] = Network.Of(
            Markov(2, 1).WithServers(Servers.ProcessorSharing(threshold: 3)).WithService(Deterministic(1))
        ),
        ["M/M/2/6 processor sharing"] = Network.Of(
            Markov(2.2, 1).WithServers(Servers.ProcessorSharing(4, 2)).WithQueueCapacity(2)
        ),
        ["open Jackson network, in product form: M/M/2 (Erlang C); M/G/1 processor sharing"] = Network.Of(
            Markov(1, 1, 2).WithRouting(Router.Probabilistic(("Next", 0.6))),
            Node.Named("Next")
                .WithServers(Servers.ProcessorSharing())
                .WithService(Uniform(0, 1.2))
                .WithRouting(Router.Probabilistic(("Desk", 0.3), ("Next", 0.1)))
        ),
        ["open Jackson network, in product form: no delay; M/M/1 (Erlang C)"] = Network.Of(
            Markov(0.5, 1, Servers.Unlimited).WithService(Deterministic(0)).WithRouting(Router.To("Next")),
            Node.Named("Next").WithService(Exponential(1))
        ),
        ["Markov chain of 2,089 states"] = Workload("tandem"),
        ["Markov chain of 9 states"] = Sample("machine-repair"),
    };

    public static TheoryData<string> Methods => [.. Solvable.Keys];

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_simulator_agrees_with_each_method(string method)
    {
        const double target = 0.7;
        var solution = Theory.SolveWithin(Solvable[method], target);
        Assert.Equal(method, solution.Method);
        var time = 8000 / solution.Nodes[0].Throughput!.Value;
        var runs = Experiment
            .Of(Solvable[method], Stop.AtTime(time))
            .WithWarmUp(time / 40)
            .WithTargetWait(target)
            .WithReplications(16)
            .Run()
            .Scenarios[0];
        var parts = solution.Nodes.ToDictionary(node => node.Name);
        foreach (var node in solution.Nodes.Where(node => node.ByClass.Length > 1))
        {
            foreach (var cls in node.ByClass)
                parts[$"{node.Name}.{cls.Name}"] = cls;
        }

        foreach (var (name, exact) in parts)
        {
            Agrees(exact.Throughput, runs[$"{name}.throughput"]);
            Agrees(exact.MeanWait, runs[$"{name}.meanWait"]);
            Agrees(exact.MeanService, runs[$"{name}.meanService"]);
            Agrees(exact.MeanBlocked, runs[$"{name}.meanBlocked"]);
            Agrees(exact.MeanPresent, runs[$"{name}.meanPresent"]);
            Agrees(exact.MeanWaiting, runs[$"{name}.meanWaiting"]);
            if (exact.WaitedShare is not null)
                Agrees(exact.WaitedShare, runs[$"{name}.waitedShare"]);
            if (exact.ServedWithin is not null)
                Agrees(exact.ServedWithin, runs[$"{name}.servedWithin"]);
            if (solution.Nodes.Length == 1)
                Agrees(exact.LostShare, runs[$"{name}.lostShare"]);
            if (exact.Utilisation is null)
                Assert.Null(runs[$"{name}.utilisation"]);
            else
                Agrees(exact.Utilisation, runs[$"{name}.utilisation"]);
        }
    }

    [Theory]
    [InlineData("mm1", 9, 60_000)]
    [InlineData("mm100", 0.101291, 1500)]
    public void The_single_node_workloads_have_their_known_waits(string name, double wait, double time)
    {
        Near(wait, Theory.Solve(Workload(name))["Desk"].MeanWait, 5e-7);
        var experiment = Experiment.Of(Workload(name), Stop.AtTime(time)).WithWarmUp(time / 50).WithReplications(20);
        Agrees(wait, experiment.Estimates()["meanWait"]);
    }

    [Fact]
    public void Erlang_C_has_its_known_service_level()
    {
        var agents = Theory.SolveWithin(Network.Of(Markov(1 / 0.3, 1.0 / 3, 14)), 1.0 / 3)["Desk"];
        Near(0.88835, agents.ServedWithin, 5e-6);
        Near(0.17413, agents.WaitedShare, 5e-6);
        Assert.Null(
            Theory.SolveWithin(Network.Of(Markov(1, 2).WithDiscipline(Discipline.Lifo)), 1)["Desk"].ServedWithin
        );
    }

    [Fact]
    public void A_full_load_is_an_overload_only_where_chance_makes_a_queue()
    {
        var full = Desk(1).WithArrivals(Deterministic(1));
        Assert.Empty(Network.Of(full).Check());
        Mentions("grows without end", Network.Of(full.WithService(Exponential(1))).Check().Single().Message);
    }

    [Fact]
    public void The_tandem_has_its_known_figures()
    {
        var nodes = Theory.Solve(Workload("tandem")).Nodes;
        Assert.All(nodes, node => Near(0.614539, node.Throughput, 5e-7));
        Assert.Equal(
            [1.1752, 1.3144, 1.2528, 1.1256, 0.8768],
            nodes.Select(node => Math.Round(node.MeanWait!.Value, 4))
        );
        Assert.Equal([0.2142, 0.2039, 0.1733, 0.1196, 0], nodes.Select(node => Math.Round(node.MeanBlocked!.Value, 4)));
    }

    [Theory]
    [InlineData(2, 0.66667)]
    [InlineData(3, 0.56410)]
    [InlineData(4, 0.51478)]
    public void A_never_starved_line_has_its_published_throughput(int stations, double throughput)
    {
        // A closed loop with more jobs than the rest of the line can hold keeps the first station fed.
        var line = Network.Of(
            Enumerable
                .Range(0, stations)
                .Select(i =>
                    Node.Named($"S{i}")
                        .WithService(Exponential(1))
                        .WithQueueCapacity(i == 0 ? null : 0)
                        .WithInitial(i == 0 ? 10 : 0)
                        .WithRouting(Router.To($"S{(i + 1) % stations}"))
                )
        );
        Near(throughput, Theory.Solve(line)["S0"].Throughput, 5e-6);
        Agrees(
            throughput,
            Experiment.Of(line, Stop.AtTime(10_000)).WithWarmUp(100).Run().Scenarios[0]["S0.throughput"]
        );
    }

    [Fact]
    public void Priorities_give_times_in_the_system_of_2_and_6() =>
        Assert.Equal(
            [6, 2],
            Theory
                .Solve(Priorities(1))["Desk"]
                .ByClass.Select(cls => Math.Round(cls.MeanWait + cls.MeanService ?? 0, 9))
        );

    [Fact]
    public void The_mean_time_to_deadlock_is_exact_and_the_simulator_agrees()
    {
        static void Check(Network network, double time, double tolerance)
        {
            Near(time, Theory.Solve(network).MeanTimeToDeadlock, tolerance);
            Agrees(time, Experiment.Of(network, Stop.AtDeadlock).WithReplications(500).Estimates()["time"]);
        }

        var loop = Markov(10, 5).WithQueueCapacity(3).WithRouting(Router.Probabilistic(("Desk", 0.25)));
        Check(Network.Of(loop), 1.81640625, 1e-12);
        Check(Sample("gridlock"), 168.618, 5e-4);
    }

    [Fact]
    public void Sharing_with_a_threshold_has_the_population_of_as_many_servers()
    {
        var sharing = CoreCase("threshold-sharing");
        var service = ExponentialWithMean(sharing.Nodes[0].SettingsFor("Customer").Service!.Mean);
        var threeServers = Network.Of(sharing.Nodes[0].WithServers(3).WithService(service));
        var exact = Theory.Solve(threeServers).PopulationProbabilities;
        Assert.All(Enumerable.Range(0, 9), n =>
            Near(exact[n], Theory.Solve(sharing).PopulationProbabilities[n], 1e-12)
        );
        Near(1, exact.Sum(), 1e-12);
    }

    [Fact]
    public void Three_work_conserving_disciplines_empty_at_the_same_dates()
    {
        static List<double> Emptyings(string name) =>
            [
                .. CoreCase(name)
                    .RunTo(200)
                    .Records.Where(record => record.QueueSizeAtDeparture == 0)
                    .Select(record => record.ExitDate!.Value),
            ];
        var fifo = Emptyings("first-come-first-served");
        Assert.True(fifo.Count > 100);
        Assert.Equal(fifo, Emptyings("processor-sharing"), (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(fifo, Emptyings("limited-sharing"), (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void Ten_thousand_servers_keep_their_digits()
    {
        // Erlang's recurrence for the loss probability is stable, and independent of the solver.
        var loss = Enumerable
            .Range(1, 10_000)
            .Aggregate(1.0, (before, servers) => 9900 * before / (servers + 9900 * before));
        Near(loss, Theory.Solve(Network.Of(Markov(9900, 1, 10_000).WithQueueCapacity(0)))["Desk"].LostShare, 1e-12);
        Near(
            loss / (1 - 0.99 * (1 - loss)) / 100,
            Theory.Solve(Network.Of(Markov(9900, 1, 10_000)))["Desk"].MeanWait,
            1e-12
        );
        Near(
            20_000,
            Theory.Solve(Network.Of(Markov(20_000, 1, 10_000).WithPatience(Exponential(1))))["Desk"].MeanPresent,
            1e-5
        );
        Near(999_999, Theory.Solve(Network.Of(Markov(0.999999, 1)))["Desk"].MeanWait, 1e-2);
    }

    [Fact]
    public void The_traffic_equations_follow_routes_and_feedback()
    {
        Assert.Equal([3, 3, 1, 3], Theory.ArrivalRates(Sample("job-shop"))!.Values);
        Near(
            4,
            Theory.ArrivalRates(Network.Of(Markov(1, 9).WithRouting(Router.Probabilistic(("Desk", 0.75)))))!["Desk"]
        );
        Assert.Null(Theory.ArrivalRates(Network.Of(Markov(1, 9).WithRouting(Router.To("Desk")))));
    }

    [Theory]
    [InlineData("appointments", "shifts or slots")]
    [InlineData("server-farm", "routing that depends on the state")]
    [InlineData("ward", "not exponential")]
    [InlineData("ticket-office", "batches")]
    [InlineData("triage", "class changes while waiting")]
    [InlineData("call-centre", "not one exponential")]
    public void A_model_without_an_exact_solution_is_told_why(string sample, string reason) =>
        Mentions(reason, Theory.Solve(Sample(sample)).Reason);

    [Fact]
    public void An_overloaded_queue_has_no_steady_state() =>
        Mentions("no steady state", Theory.Solve(Network.Of(Markov(2, 1, 2))).Reason);

    [Fact]
    public void Any_network_is_solved_with_sound_figures_or_refused()
    {
        const Features features =
            Features.Capacities
            | Features.Sharing
            | Features.Classes
            | Features.Reneging
            | Features.Baulking
            | Features.InfiniteServers
            | Features.Initial
            | Features.Zeros;
        Prop.ForAll(Generators.Networks(Everything.WithNodes(1, 2).WithFeatures(features)), network =>
            {
                var solution = Theory.Solve(network);
                Assert.Equal(solution.IsSolved, solution.Reason is null);
                foreach (var node in solution.Nodes)
                {
                    Assert.True(node.Utilisation is null or (>= 0 and <= 1 + 1e-9));
                    Assert.True(node.MeanWait is null or >= 0);
                    Assert.True(node.MeanPresent is null or >= 0);
                }
            })
            .Holds(300);
    }

    private static Network Priorities(int servers) =>
        Network
            .Of(
                Node.Named("Desk")
                    .WithServers(servers)
                    .WithService(Exponential(1))
                    .WithArrivals(Exponential(0.2 * servers), "High")
                    .WithArrivals(Exponential(0.6 * servers), "Low")
            )
            .WithClasses(LowAndHigh);
}
