namespace PureQueue.Tests;

public class SteppingTests
{
    private static readonly Network Tied = Network.Of(Desk(1, 1, 2).WithQueueCapacity(0), SlowNext.WithInitial(1));

    [Fact]
    public void A_researcher_can_list_the_events_due_and_apply_either()
    {
        var state = State.Initial(Tied, 0).Step().After;
        Assert.Equal(
            [(EventKind.ServiceEnd, 1 + 1), (EventKind.Arrival, null)],
            state.Due.Select(due => (due.Kind, due.CustomerId))
        );
        Assert.Equal(RecordType.Rejection, state.Arrive(state.Due[1]).Records.Single().Type);
        Assert.Equal(RecordType.Service, state.Complete(state.Due[0]).Records.Single().Type);
        Assert.Equal(1, state.ReleaseOrBlock(state.Due[0], "Next").After.Node("Desk").Blocked);
        Assert.Equal("Desk: 0 waiting, 1 in service, 0 blocked", state.Node("Desk").ToString());
        Assert.Throws<ArgumentException>(() => state.OpenSlot(state.Due[0]));
        Assert.Throws<ArgumentException>(() => state.Apply(state.Due[0]).After.Apply(state.Due[0]));
    }

    [Fact]
    public void The_ordered_policy_ends_services_before_arrivals_and_slots_after_them()
    {
        Assert.Equal([2, 3], Tied.WithTies(TiePolicy.Ordered).RunTo(9).Exits());
        Assert.Equal(
            [5],
            Network.Of(Desk(1, 5).WithServers(Servers.Slotted([5], [1]))).WithTies(TiePolicy.Ordered).RunTo(20).Starts()
        );
    }

    [Fact]
    public void The_random_policy_is_uniform_over_events_and_not_over_nodes()
    {
        var network = Network.Of(
            Enumerable
                .Range(0, 20)
                .Select(i =>
                    Node.Named($"N{i}").WithServers(30).WithInitial(i == 11 ? 21 : 1).WithService(Deterministic(1))
                )
        );
        var firsts = Enumerable
            .Range(0, 4000)
            .Select(seed => State.Initial(network, seed).Step().Event!.CustomerId!.Value)
            .CountBy(id => id)
            .ToList();
        Assert.Equal(40, firsts.Count);
        Assert.All(firsts, first => Near(100, first.Value, 40));
    }

    [Fact]
    public void A_time_resolution_makes_one_date_of_sums_that_differ_in_the_last_bit()
    {
        var network = Network.Of(Desk(0.2, 0.1, 0.3).WithQueueCapacity(0)).WithTies(TiePolicy.Ordered);
        Assert.Equal(1, network.RunTo(9).Summary.Customers.Rejected);
        Assert.Equal([0.3, 0.5], network.WithTimeResolution(0.1).RunTo(9).Exits());
        Assert.Equal([0.2], Network.Of(Desk(1, 0.15)).WithTimeResolution(0.1).RunTo(9).Starts());
    }

    [Fact]
    public void States_compare_by_value_across_separate_runs()
    {
        var one = Sample("triage").RunTo(300).State;
        var other = Sample("triage").RunTo(300).State;
        Assert.Equal((one, one.GetHashCode()), (other, other.GetHashCode()));
        Assert.NotEqual(one, one.Step().After);
        Assert.NotEqual(one, one.WaitUntil(one.NextDate));
        Assert.NotEqual(State.Initial(Sample("triage"), 1), State.Initial(Sample("triage"), 2));
    }

    [Fact]
    public void Old_states_stay_valid_from_any_thread()
    {
        foreach (var source in new[] { RandomSource.Keyed(5), RandomSource.Ciw(5) })
        {
            var run = new Simulation(Sample("ticket-office"), new SimulationOptions { Source = source });
            var kept = new List<State>();
            for (var hour = 0; hour < 60; hour++)
            {
                run.RunUntil(hour * 60);
                kept.Add(run.State);
            }
            Parallel.For(0, 4 * 59, i =>
            {
                var again = new Simulation(kept[i % 59]);
                again.RunUntil(kept[i % 59 + 1].Time);
                Assert.Equal(kept[i % 59 + 1], again.State);
            });
        }
    }

    [Fact]
    public void A_state_holds_no_history_and_cancelled_timers_do_not_pile_up()
    {
        var state = Markov(1, 2).WithPatience(Deterministic(1e9)).RunTo(20_000, new() { KeepRecords = false }).State;
        Assert.InRange(StateWriter.Words(state).Count, 1, 40 + 30 * state.Customers.Present);
        Assert.Equal(1 + state.Node("Desk").Waiting, state.Calendar.At(0).Timers.Count);
    }

    [Fact]
    public void Two_scenarios_see_the_same_customers_with_the_same_demands()
    {
        static Dictionary<double, string> Demands(Network network) =>
            network
                .RunTo(500)
                .Services("Operators")
                .ToDictionary(record => record.ArrivalDate, record => $"{record.ServiceTime} {record.Destination}");
        var few = Demands(Sample("call-centre"));
        var many = Demands(
            Sample("call-centre").WithNode("Operators", node => node.WithServers(30).WithDiscipline(Discipline.Random))
        );
        Assert.True(few.Count > 700);
        Assert.All(few, pair => Assert.Equal(pair.Value, many[pair.Key]));
    }

    [Fact]
    public void Each_return_to_a_node_draws_afresh() =>
        Assert.Equal(
            30,
            Desk(0, 1)
                .WithService(Uniform(1, 2))
                .WithRouting(Router.To("Desk"))
                .RunTo(100)
                .Records.Take(30)
                .DistinctBy(record => record.ServiceTime)
                .Count()
        );

    [Theory]
    [InlineData(Counting.Arrive, 3)]
    [InlineData(Counting.Accept, 7)]
    [InlineData(Counting.Finish, 3.5)]
    [InlineData(Counting.Complete, 9.5)]
    public void A_stop_counts_customers_in_four_ways(Counting counting, double time)
    {
        var run = new Simulation(Network.Of(Desk(2.5).WithArrivals(Deterministic(1)).WithQueueCapacity(0)), 0);
        Assert.Equal((StopReason.Customers, time), (run.Run(Stop.AfterCustomers(3, counting)), run.State.Time));
    }

    [Fact]
    public void A_run_stops_on_a_predicate_and_before_the_events_of_its_time()
    {
        var run = new Simulation(Network.Of(Desk(9, 1, 2, 3, 4)), 0);
        Assert.Equal(StopReason.Predicate, run.Run(Stop.When(state => state.Node("Desk").Waiting == 2)));
        Assert.Equal(3, run.State.Time);
        Assert.Equal((StopReason.Time, 3), (run.RunUntil(4), run.State.Customers.Arrived));
        IsRefused("already at 4", () => run.RunUntil(2));
    }

    [Fact]
    public void A_stop_that_plainly_cannot_be_reached_is_refused()
    {
        IsRefused("no way out", () => new Simulation(Sample("machine-repair"), 0).Run(Stop.AfterCustomers(1)));
        IsRefused("no more customers", () =>
            new Simulation(Sample("machine-repair"), 0).Run(Stop.AfterCustomers(9, Counting.Arrive))
        );
        IsRefused("never deadlock", () => new Simulation(Workload("tandem"), 0).Run(Stop.AtDeadlock));
    }

    [Fact]
    public void A_deadlock_names_who_is_blocked_on_whom_and_ends_a_run_with_no_time_limit()
    {
        var pair = Network.Of(
            Desk(1, 1).WithQueueCapacity(0).WithRouting(Router.To("Next")),
            SlowNext.WithInitial(1).WithRouting(Router.Probabilistic(("Desk", 1 - 1e-9)))
        );
        var run = new Simulation(pair, new SimulationOptions { Tracker = Tracker.MatrixBlocking });
        Assert.Equal((StopReason.Deadlock, 20), (run.Run(Stop.AfterCustomers(1)), run.State.Time));
        Assert.Equal(
            "customer 2 at Desk is blocked towards Next, held by customer 1\n"
                + "customer 1 at Next is blocked towards Desk, held by customer 2",
            run.Summary.Deadlock!.ToString()
        );
        Assert.Equal(
            new Dictionary<string, double>
            {
                ["0,1;"] = 20,
                ["1,1;"] = 19,
                ["1,1;1>2"] = 18,
                ["1,1;1>2,2>1"] = 0,
            },
            run.Tracking!.TimesToDeadlock()
        );
        Assert.Equal(StopReason.Time, run.RunUntil(50));
    }

    [Fact]
    public void A_slot_that_can_still_start_someone_is_no_deadlock()
    {
        // One is blocked and two wait for one place, but the next large slot restarts the customer who was interrupted.
        var slots = Desk(0)
            .WithService(Sequential([0.5, 9]))
            .WithServers(Servers.Slotted([1, 2], [2, 0], capacitated: true, preemption: Preemption.Resume))
            .WithQueueCapacity(2);
        var state = slots.WithArrivals(Dates([0.1, 0.2, 1.1, 1.2])).WithRouting(Router.To("Desk")).RunTo(2.5).State;
        Assert.Equal("Desk: 3 waiting, 0 in service, 1 blocked", state.Node("Desk").ToString());
        Assert.Null(state.FindDeadlock());
    }

    [Fact]
    public void A_negative_draw_names_its_node_class_and_setting_and_loses_nothing()
    {
        var run = new Simulation(Network.Of(Desk(0, 1, 5).WithService(Sequential([3, 1]) - Deterministic(2))), 0);
        Assert.StartsWith(
            "at time 5, node \"Desk\": \"service\" of class \"Customer\" drew -1",
            Assert.Throws<SimulationException>(() => run.RunUntil(9)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(2, run.State.Time);
        Assert.Equal(1, run.Summary.Customers.Arrived);
        Assert.Single(run.Records);
    }

    [Fact]
    public void The_limits_on_customers_present_and_on_events_at_one_date_are_named()
    {
        static string Failure(Node node, SimulationOptions options) =>
            Assert.Throws<SimulationException>(() => node.RunTo(1e9, options with { KeepRecords = false })).Message;
        Mentions("limit of 100 customers present", Failure(Markov(2, 1), new() { MaxPresent = 100 }));
        Mentions("limit of 10,000,000 customers present", Failure(Desk(1, 1).WithBatch(Deterministic(1e12)), new()));
        Mentions("limit of 20 million events at one date", Failure(Desk(0, 1).WithRouting(Router.To("Desk")), new()));
    }
}
