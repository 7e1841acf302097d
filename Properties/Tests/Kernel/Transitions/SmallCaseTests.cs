namespace PureQueue.Tests;

/// <summary>Small cases that simulators get wrong, each with its answer worked out by hand.</summary>
public class SmallCaseTests
{
    [Fact]
    public void Scheduled_servers_are_room() =>
        Assert.Equal(
            [11, 12, 13],
            Desk(10, 1, 2, 3).WithServers(Servers.Schedule([100], [3])).WithQueueCapacity(0).RunTo(50).Exits()
        );

    [Fact]
    public void Pausing_at_every_unit_changes_neither_records_nor_utilisation()
    {
        var run = new Simulation(Network.Of(Desk(8, 1)), 0);
        for (var time = 1; time <= 10; time++)
            Assert.Equal((StopReason.Time, time), (run.RunUntil(time), run.Summary.Time));
        Near(0.8, run.Summary["Desk"].Utilisation);
        Assert.Equal(Desk(8, 1).RunTo(10).Records, run.Records);
    }

    [Fact]
    public void An_interrupted_stint_counts_towards_utilisation()
    {
        var run = Preemptive(Node.Named("Desk").WithClass("Low", 10, 1).WithClass("High", 2, 5)).RunTo(20);
        Near(0.6, run.Summary["Desk"].Utilisation);
        Assert.Equal((2, 10), (run.Summary["Desk"]["Low"].MeanWait, run.Summary["Desk"]["Low"].MeanService));
    }

    [Fact]
    public void Patience_ends_when_service_first_starts() =>
        Assert.Equal(
            [13, 8],
            Preemptive(
                    Node.Named("Desk")
                        .WithClass("Low", 10, 1)
                        .WithClass("High", 2, 6)
                        .WithPatience(Deterministic(2), "Low")
                )
                .RunTo(20)
                .Exits()
        );

    [Fact]
    public void A_server_on_overtime_is_not_preempted() =>
        Assert.Equal(
            [11, 8, 10],
            Preemptive(
                    Node.Named("Desk")
                        .WithServers(Servers.Schedule([5, 100], [1, 1]))
                        .WithClass("Low", 10, 1)
                        .WithClass("High", 2, 6, 7)
                )
                .RunTo(20)
                .Exits()
        );

    [Fact]
    public void A_customer_can_be_blocked_on_overtime()
    {
        var run = Network
            .Of(
                Desk(4, 1, 2.5).WithServers(Servers.Schedule([3, 100], [2, 0])).WithRouting(Router.To("Next")),
                SlowNext
            )
            .RunTo(90);
        Assert.Equal((6.5, 25), (run.Services()[1].ServiceEndDate, run.Services()[1].ExitDate));
        Assert.Equal(2 + 22, run.Summary["Desk"].Overtime);
    }

    [Fact]
    public void A_blocked_customer_is_not_interrupted_by_a_shift()
    {
        var second = Network
            .Of(
                Desk(1, 1, 2)
                    .WithServers(Servers.Schedule([5, 8, 100], [1, 0, 1], preemption: Preemption.Resume))
                    .WithRouting(Router.To("Next")),
                SlowNext
            )
            .WithTies(TiePolicy.Ordered)
            .RunTo(90)
            .Services()[1];
        Assert.Equal(1, second.ServiceTime);
        Assert.Equal(3, second.ServiceEndDate);
        Assert.Equal(22, second.ExitDate);
    }

    [Fact]
    public void A_blocked_customer_takes_no_share() =>
        Assert.Equal(
            [1, 1, 1],
            Network
                .Of(Desk(1, 1, 2.5, 5).WithServers(Servers.ProcessorSharing()).WithRouting(Router.To("Next")), SlowNext)
                .RunTo(90)
                .Services()
                .Select(record => record.ServiceTime)
        );

    [Theory]
    [InlineData(0, 10, 0.2)]
    [InlineData(0, 3, 2.0 / 3)]
    [InlineData(2, 3, 1)]
    public void State_probabilities_cover_exactly_their_window(double from, double to, double expected)
    {
        Near(
            expected,
            Desk(2, 1)
                .RunTo(10, new() { Tracker = Tracker.SystemPopulation, KeepHistory = true })
                .Tracking!.Probabilities(from, to)["1"]
        );
        Near(
            expected,
            Desk(2, 1)
                .RunTo(to, new() { Tracker = Tracker.SystemPopulation, WarmUp = from })
                .Summary.StateProbabilities!["1"]
        );
    }

    [Fact]
    public void An_arrival_at_time_0_waits_for_the_slot() =>
        Assert.Equal([5], Desk(1, 0).WithServers(Servers.Slotted([5], [1])).RunTo(9).Starts());

    [Fact]
    public void A_loop_that_reneging_will_free_is_no_deadlock()
    {
        var run = new Simulation(
            Network.Of(
                Desk(2, 1, 1.5).WithQueueCapacity(1).WithPatience(Deterministic(5)).WithRouting(Router.To("Desk"))
            ),
            0
        );
        Assert.Equal(StopReason.Time, run.Run(Stop.AtDeadlock.Or(Stop.AtTime(20))));
        Assert.Equal((3, 6.5), (run.Services()[0].ServiceEndDate, run.Services()[0].ExitDate));
    }

    [Fact]
    public void A_run_is_exhausted_although_slots_and_shifts_tick_on()
    {
        Servers[] kinds =
        [
            Servers.Fixed(1),
            Servers.Slotted([2], [1]),
            Servers.Schedule([2, 3], [1, 0]),
            Servers.Slotted([2], [0]),
            Servers.Schedule([2], [0]),
        ];
        foreach (var servers in kinds)
        {
            var network = Network.Of(Desk(1, 1, 2).WithServers(servers));
            Assert.Equal(StopReason.Exhausted, network.RunTo(Stop.AtDeadlock).Summary.StopReason);
            Assert.Equal(StopReason.Exhausted, network.RunTo(Stop.AfterCustomers(5)).Summary.StopReason);
        }
    }

    [Fact]
    public void A_run_that_ends_in_an_empty_shift_with_someone_interrupted_has_valid_figures()
    {
        var run = Desk(10, 1).WithServers(Servers.Schedule([5, 100], [1, 0], preemption: Preemption.Resume)).RunTo(8);
        Near(0.8, run.Summary["Desk"].Utilisation);
        var left = Assert.Single(run.Unfinished);
        Assert.Equal(RecordType.Incomplete, left.Type);
        Assert.Equal(1, left.ArrivalDate);
        Assert.Null(left.ServiceStartDate);
        Assert.Null(left.ServiceTime);
        Assert.Null(left.ExitDate);
        Assert.Null(
            Desk(1, 1).WithServers(Servers.Schedule([5], [1], offset: 50)).RunTo(8).Summary["Desk"].Utilisation
        );
    }

    [Fact]
    public void Probabilities_that_miss_1_by_rounding_and_matrices_of_integers_are_accepted()
    {
        const string nodes =
            "nodes: [{name: A, service: 1, arrivals: 2}, {name: B, service: 1},"
            + " {name: C, service: 1}, {name: D, service: 1}]";
        var spread = ModelFile
            .Parse(nodes)
            .WithNode("A", node =>
                node.WithRouting(Router.Probabilistic(("A", 0.2), ("B", 0.4), ("C", 0.3), ("D", 0.1)))
            );
        Assert.DoesNotContain(spread.RunTo(500).Services("A"), record => record.Destination == Network.Exit);
        Assert.Equal(
            [6],
            ModelFile
                .Parse(nodes + "\ntransitionMatrix: [[0,1,0,0], [0,0,1,0], [0,0,0,1], [0,0,0,0]]")
                .RunTo(6.5)
                .Exits("D")
        );
    }

    [Fact]
    public void One_object_at_two_nodes_or_in_two_runs_is_as_two_equal_objects()
    {
        Network Build(Func<Servers> servers, Func<Router> router, Func<Distribution> times) =>
            Network.Of(
                "AB".Select(name =>
                    Node.Named($"{name}")
                        .WithServers(servers())
                        .WithRouting(router())
                        .WithArrivals(Exponential(0.4))
                        .WithService(times())
                )
            );
        var shifts = Servers.Schedule([3, 5], [2, 1]);
        var cycle = Router.Cycle("A", "B", "exit");
        var sequence = Sequential([0.2, 0.5, 0.9]);
        var shared = Build(() => shifts, () => cycle, () => sequence);
        var records = Build(
                () => Servers.Schedule([3, 5], [2, 1]),
                () => Router.Cycle("A", "B", "exit"),
                () => Sequential([0.2, 0.5, 0.9])
            )
            .RunTo(80)
            .Records;
        Assert.Equal(records, shared.RunTo(80).Records);
        Assert.Equal(records, shared.RunTo(80).Records);
        Assert.All("AB", name =>
            Assert.Equal(
                ["A", "B", "exit", "A"],
                records.Where(record => record.Node == $"{name}").Take(4).Select(record => record.Destination)
            )
        );
    }

    [Fact]
    public void A_million_servers_give_the_times_of_infinitely_many_for_no_more_memory()
    {
        (double[] Exits, long Bytes) Measure(int servers)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            return (Markov(20, 1, servers).RunTo(200).Exits(), GC.GetAllocatedBytesForCurrentThread() - before);
        }

        var infinite = Measure(Servers.Unlimited);
        var million = Measure(1_000_000);
        Assert.Equal(infinite.Exits, million.Exits);
        Assert.InRange(million.Bytes, 0, infinite.Bytes * 1.1);
    }

    [Fact]
    public void A_chain_of_50000_full_nodes_unblocks_in_one_event()
    {
        const int length = 50_000;
        var chain = Network.Of(
            Enumerable
                .Range(1, length)
                .Select(i =>
                    Node.Named($"N{i}")
                        .WithQueueCapacity(0)
                        .WithInitial(1)
                        .WithService(Deterministic(i == length ? 5 : 1))
                        .WithRouting(i == length ? null : Router.To($"N{i + 1}"))
                )
        );
        var run = chain.RunTo(5);
        Assert.Empty(run.Records);
        Assert.Equal(length, run.Step().Records.Count());
    }

    [Fact]
    public void Each_of_two_tied_streams_is_first_in_half_of_the_seeds()
    {
        var network = Network
            .Of(Node.Named("Desk").WithClass("Low", 1, 1).WithClass("High", 1, 1))
            .WithClasses(LowAndHigh);
        Near(
            1000,
            Enumerable.Range(0, 2000).Count(seed => State.Initial(network, seed).Step().Event!.Class == "Low"),
            4 * Math.Sqrt(500)
        );
    }

    [Fact]
    public void Resample_draws_afresh_and_restart_does_not()
    {
        int DistinctStints(Preemption mode) =>
            Desk(0, 0.5)
                .WithService(Uniform(5, 6))
                .WithServers(Servers.Schedule([1], [1], preemption: mode))
                .RunTo(10.5)
                .Records.DistinctBy(record => record.ServiceTime)
                .Count();
        Assert.Equal((1, 10), (DistinctStints(Preemption.Restart), DistinctStints(Preemption.Resample)));
    }

    [Fact]
    public void Repeated_class_changes_draw_afresh()
    {
        var network = Network
            .Of(Node.Named("Desk").WithServers(0).WithService(Deterministic(1)).WithInitial(1, "A"))
            .WithClasses(
                CustomerClass.Named("A").WithChangeWhileWaiting("B", Uniform(1, 2)),
                CustomerClass.Named("B").WithChangeWhileWaiting("A", Uniform(1, 2))
            );
        Assert.Equal(
            20,
            State
                .Initial(network, 0)
                .Steps()
                .Take(20)
                .DistinctBy(step => Math.Round(step.After.Time - step.Before.Time, 9))
                .Count()
        );
    }

    private static Network Preemptive(Node node) =>
        Network.Of(node.WithPriorityPreemption(Preemption.Resume)).WithClasses(LowAndHigh);
}
