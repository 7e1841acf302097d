namespace PureQueue.Tests;

public class ExperimentTests : InScratchFolder
{
    private static readonly Experiment Sweep = Experiment
        .Of(Network.Of(Markov(1.5, 1, 2)), Stop.AtTime(200))
        .WithReplications(12)
        .WithSweep("Desk.servers", 2, 3)
        .WithAutoWarmUp();

    [Fact]
    public void Intervals_cover_the_exact_value_about_95_times_in_100()
    {
        var network = Network.Of(Markov(2.5, 1, 3).WithQueueCapacity(4));
        var exact = Theory.Solve(network)["Desk"].MeanWait;
        var plan = Experiment.Of(network, Stop.AtTime(600)).WithWarmUp(30);
        var intervals = Enumerable.Range(0, 200).Select(seed => plan.WithSeed(seed).Estimates()["Desk.meanWait"]!);
        var covered = intervals.Count(found => found.Low <= exact && exact <= found.High);
        Assert.InRange(covered, 182, 198);
    }

    [Fact]
    public void An_interval_is_Students()
    {
        var estimate = Estimate.Of([1, 2, double.NaN, 3])!;
        Near(2 - 4.302652729911275 / Math.Sqrt(3), estimate.Low, 1e-6);
        Assert.Equal(3, estimate.Count);
        Assert.Equal(2, estimate.Mean);
        Assert.Null(Estimate.Of([5])!.Low);
    }

    [Fact]
    public void Pairing_is_at_least_three_times_narrower_than_independent_runs()
    {
        var plan = Experiment
            .Of(Network.Of(Markov(1.5, 1, 2)), Stop.AtTime(2000))
            .WithWarmUp(100)
            .WithReplications(40)
            .WithSweep("Desk.service.rate", 1, 1.05);
        var paired = plan.Run().Scenarios;
        var other = plan.WithSeed(1).Run().Scenarios;
        var independent = Estimate.Of(
            other[1].Values("meanWait").Zip(paired[0].Values("meanWait"), (a, b) => (a - b)!.Value)
        )!;
        Assert.InRange(independent.HalfWidth!.Value / paired[1].Difference("meanWait")!.HalfWidth!.Value, 3, 100);
        Agrees(
            Theory.Solve(paired[1].Network)["Desk"].MeanWait - Theory.Solve(paired[0].Network)["Desk"].MeanWait,
            paired[1].Difference("meanWait")
        );
    }

    [Fact]
    public void The_call_centre_agrees_with_its_published_figures_and_warns_of_its_nurses()
    {
        var result = Experiment.Of(Sample("call-centre"), Stop.AtTime(1000)).WithReplications(1000).Run();
        void AgreesWith(string figure, double published, double rounding)
        {
            // The published means are of 100 runs, so their error is the root of 10 times ours.
            var ours = result.Scenarios[0][figure]!;
            Near(published, ours.Mean, 3 * ours.StandardError!.Value * Math.Sqrt(11) + rounding);
        }

        AgreesWith("Operators.meanWait", 3.2, 0.05);
        AgreesWith("Nurses.meanWait", 44.8, 0.05);
        AgreesWith("Operators.utilisation", 0.931, 5e-4);
        AgreesWith("Nurses.utilisation", 0.979, 5e-4);
        Assert.Collection(
            result.Warnings,
            each => Mentions("\"Nurses\" never settles", each),
            each => Mentions("\"Nurses\" are unfinished", each)
        );
    }

    [Fact]
    public void Results_are_identical_whatever_the_threads_and_seeds_share_no_replication()
    {
        var plan = Sweep.WithPrecision(0.2);
        Assert.Single(
            new[] { 1, 2, 7 }
                .Select(threads => plan.Run(new() { Runner = Runner.Threads(threads) }).ToJson())
                .Distinct()
        );
        Assert.Equal(
            60,
            Enumerable
                .Range(0, 5)
                .SelectMany(seed => Sweep.WithWarmUp(0).WithSeed(seed).Run().Scenarios[0].Values("meanWait"))
                .Distinct()
                .Count()
        );
    }

    [Fact]
    public void Precision_adds_replications_until_it_is_met_or_warns_at_the_cap()
    {
        var plan = Experiment.Of(Workload("mm1"), Stop.AtTime(300));
        var wait = plan.WithPrecision(0.05, "Desk.meanWait").Run().Scenarios[0]["meanWait"]!;
        Assert.InRange(wait.HalfWidth!.Value / wait.Mean, 0.035, 0.05);
        var capped = plan.WithPrecision(0.001, maxReplications: 30).Run();
        Assert.Equal(30, capped.Scenarios[0].Replications);
        Assert.Contains(capped.Warnings, warning => warning.Contains("not reached in 30", StringComparison.Ordinal));
    }

    [Fact]
    public void The_automatic_warm_up_cuts_off_a_backlog_and_little_else()
    {
        // 300 waiting at the start take about 600 to clear.
        var backlog = Experiment
            .Of(Network.Of(Markov(0.5, 1).WithInitial(300)), Stop.AtTime(4000))
            .WithAutoWarmUp()
            .WithReplications(20)
            .Run();
        Assert.InRange(backlog.WarmUp, 560, 1000);
        Agrees(1, backlog.Scenarios[0]["meanWait"]);
        Assert.Empty(backlog.Warnings);
        Assert.Contains(
            Experiment.Of(Network.Of(Markov(2, 1)), Stop.AtTime(500)).WithAutoWarmUp().Run().Warnings,
            warning => warning.Contains("has not settled", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Sweeps_make_a_grid_over_any_number_of_the_model()
    {
        var grid = Experiment
            .Of(Sample("help-desk"), Stop.AtTime(10))
            .WithReplications(1)
            .WithSweep("Agents.servers.counts[1]", 4, 6)
            .WithSweep("nodes[Agents].patience.rate", 0.5)
            .WithSweep("agents.queueCapacity", 3, double.PositiveInfinity)
            .WithSweep("systemCapacity", 9)
            .Run()
            .Scenarios;
        Assert.Equal(
            [(4, 3), (4, null), (6, 3), (6, null)],
            grid.Select(scenario =>
                (((StaffedServers)scenario.Network.Nodes[0].Servers).Counts[1], scenario.Network.Nodes[0].QueueCapacity)
            )
        );
        Assert.Equal(9, grid[0].Network.SystemCapacity);
        Assert.Equal(Exponential(0.5), grid[0].Network.Nodes[0].SettingsFor("Customer").Patience);
        IsRefused("did you mean \"Desk\"", () => Sweep.WithSweep("Dsek.queueCapacity", 1));
        IsRefused("did you mean \"rate\"", () => Sweep.WithSweep("Desk.service.rte", 1));
        Assert.StartsWith(
            "--vary Desk.service.rate=-1: nodes[Desk].service.rate: must be above 0",
            Refusal(() => Sweep.WithSweep("Desk.service.rate", -1)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_goal_picks_the_fewest_servers_that_Erlang_C_picks()
    {
        // With 10 erlangs and calls of 180 seconds, 13 agents answer 79.6% within 20 seconds, and 14 answer 88.8%.
        var plan = Experiment
            .Of(Network.Of(Markov(10.0 / 180, 1.0 / 180)), Stop.AtTime(200_000))
            .WithWarmUp(2000)
            .WithTargetWait(20)
            .WithSweep("Desk.servers", 15, 12, 14, 13);
        var goal = plan.WithGoalAtLeast("servedWithin", 0.85).Run().Goal!;
        Assert.Equal(14, goal.Scenario!.Settings["Desk.servers"]);
        Agrees(0.88835, goal.Estimate);
        Assert.InRange(goal.Confidence!.Value, 0.999, 1);
        Assert.Null(Sweep.WithGoalAtMost("Desk.meanWait", 0).Run().Goal!.Scenario);
        IsRefused("--within", () => Sweep.WithGoalAtLeast("servedWithin", 0.8).Run());
    }

    [Fact]
    public void Own_measures_classes_and_named_scenarios_are_estimated_and_paired()
    {
        var result = Experiment
            .Of(Sample("triage"), Stop.AtTime(2000))
            .WithMeasure("services", run => run.Records.Count(record => record.Type == RecordType.Service))
            .WithScenario(
                "no pre-emption",
                Sample("triage").WithNode("Doctors", node => node.WithPriorityPreemption(null))
            )
            .Run();
        Assert.Equal(result.Scenarios[0]["Doctors.served"], result.Scenarios[0]["services"]);
        Assert.True(result.Scenarios[1].Difference("Doctors.Urgent.meanWait")!.Low > 0);
    }

    [Fact]
    public void A_cancelled_experiment_carries_on_from_its_folder_to_the_identical_result()
    {
        using var cancel = new CancellationTokenSource();
        var first = new CountingRunner(cancel, after: 17);
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Sweep.Run(new() { Folder = Folder, Runner = first }, cancel.Token)
        );
        File.WriteAllText(At("replications/s0-r0.bin"), "damaged");
        var second = new CountingRunner();
        Assert.Equal(Sweep.Run().ToJson(), Sweep.Run(new() { Folder = Folder, Runner = second }).ToJson());
        Assert.Equal(2 * (5 + 12) - 17 + 1, second.Runs);
        var table = File.ReadAllLines(At("replications.csv"));
        Assert.Equal(
            ["scenario,Desk.servers,replication,node,class,figure,value", "Desk.servers=2,2,0,,,time,200"],
            table[..2]
        );
        Assert.Equal(24, table.Count(line => line.Contains(",Desk,,meanWait,", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Shards_fill_one_folder_which_the_plain_run_merges(int first)
    {
        Assert.Equal(
            24,
            Enumerable.Range(first, 3).AsParallel().Sum(shard => Sweep.RunShard(shard, 3, new() { Folder = Folder }))
        );
        var merging = new CountingRunner();
        Assert.Equal(Sweep.Run().ToJson(), Sweep.Run(new() { Folder = Folder, Runner = merging }).ToJson());
        Assert.Equal(0, merging.Runs);
        IsRefused("different experiment (these differ: seed)", () => Sweep.WithSeed(1).Run(new() { Folder = Folder }));
    }

    [Fact]
    public void A_replication_that_fails_is_named()
    {
        var network = Network.Of(Markov(1, 1).WithService(Exponential(1) - Deterministic(1)));
        var failure = Assert.Throws<SimulationException>(() => Experiment.Of(network, Stop.AtTime(99)).Run());
        Assert.Matches("^replication \\d+: at time .* drew -", failure.Message);
    }

    /// <summary>Runs one replication at a time and counts them. It can cancel the experiment after so many.</summary>
    internal sealed class CountingRunner(CancellationTokenSource? cancel = null, int after = 0) : Runner
    {
        public int Runs { get; private set; }

        internal override int Capacity => 1;

        internal override Task<Replication> RunAsync(ReplicationJob job, CancellationToken cancellation)
        {
            var replication = job.Run(cancellation);
            if (++Runs == after)
                cancel!.Cancel();
            return Task.FromResult(replication);
        }
    }
}
