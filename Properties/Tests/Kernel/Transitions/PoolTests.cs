using FsCheck.Fluent;

namespace PureQueue.Tests;

public class PoolTests : InScratchFolder
{
    private static readonly Network Crossing = ModelFile.Parse(
        """
        pools: [{ name: Left, size: 1 }, { name: Right, size: 1 }]
        nodes:
          - { name: A, arrivals: { type: dates, values: [0] }, needs: [{ pool: Left, until: exit }], service: 2, routing: A2 }
          - { name: B, arrivals: { type: dates, values: [1] }, needs: [{ pool: Right, until: exit }], service: 2, routing: B2 }
          - { name: A2, needs: [Right], service: 1 }
          - { name: B2, needs: [Left], service: 1 }
        """
    );

    [Fact]
    public void A_node_with_needs_has_infinite_servers_unless_it_is_given_some()
    {
        Assert.Equal(Servers.Infinite, Needing(Desk(1)).Servers);
        Assert.Equal(Servers.Fixed(1), Needing(Desk(1).WithServers(1)).Servers);
        var limited = Staffed(Needing(Desk(1)).WithServers(1), 5);
        Assert.Equal(limited, ModelFile.Parse(ModelFile.ToJson(limited)));
    }

    [Fact]
    public void A_random_choice_goes_by_the_units_that_are_free()
    {
        var desk = Markov(1, 1000).WithNeeds([Need.Of("Few", "Many").WithChoice(PoolChoice.Random)]);
        var served = Network.Of(desk).WithPools(Pool.Named("Few"), Pool.Named("Many").WithSize(3)).RunTo(8000).Records;
        Near(0.75, served.Average(record => record.Pools is ["Many"] ? 1 : 0), 0.02);
    }

    [Fact]
    public void The_first_need_that_took_a_listed_pool_gives_the_service_time()
    {
        var desk = Desk(9, 0, 0.5)
            .WithNeeds([Need.Of("Staff", "Spare"), Need.Of("Tools")])
            .WithServiceByPool([("Tools", Deterministic(5)), ("Staff", Deterministic(2))]);
        var network = Network
            .Of(desk)
            .WithPools(Pool.Named("Staff"), Pool.Named("Spare"), Pool.Named("Tools").WithSize(2));
        Assert.Equal([2, 5.5], network.RunTo(20).Exits());
    }

    [Fact]
    public void A_deadlock_through_pools_stops_the_run_and_says_who_holds_what()
    {
        var run = Crossing.RunTo(Stop.AtDeadlock);
        Assert.Equal((StopReason.Deadlock, 3), (run.Summary.StopReason, run.State.Time));
        Assert.Equal(
            "customer 1 at A2 holds 1 of Left, and waits for Right, held by customer 2\ncustomer 2 at B2 holds 1 of Right, and waits for Left, held by customer 1",
            run.Summary.Deadlock!.ToString()
        );
        Mentions("\"holds\"", run.Summary.ToJson());
    }

    [Fact]
    public void A_jam_that_patience_or_a_rise_will_clear_is_no_deadlock()
    {
        var impatient = Crossing.WithNode("A2", node => node.WithPatience(Deterministic(10)));
        var rising = Crossing.WithPools(
            Pool.Named("Left"),
            Pool.Named("Right").WithSize(Servers.Staffing([50, 60], [1, 2]))
        );
        Assert.All([impatient, rising], network =>
            Assert.Equal(StopReason.Exhausted, network.RunTo(Stop.WhenExhausted).Summary.StopReason)
        );
    }

    [Fact]
    public void A_run_stops_at_the_first_state_with_a_deadlock() =>
        Prop.ForAll(Generators.Trials(Everything.WithEvents(150)), trial =>
            {
                var history = History.Of(trial);
                if (history.Steps.FirstOrDefault(step => step.After.FindDeadlock() is not null) is not { } first)
                    return;
                var run = new Simulation(trial.Network, new SimulationOptions { Source = trial.Source });
                Assert.Equal(StopReason.Deadlock, run.Run(Stop.AtDeadlock.Or(Stop.AtTime(history.End.Time + 1))));
                Assert.Equal(first.After, run.State);
            })
            .Holds(1500);

    [Theory]
    [InlineData("needs: [Nurces]", "no pool \"Nurces\"; did you mean \"Nurses\"?")]
    [InlineData("needs: [Nurses, { pool: [Nurses] }]", "names \"Nurses\" twice")]
    [InlineData("needs: [{ pool: Nurses, until: Nowhere }]", "no node \"Nowhere\"")]
    [InlineData("needs: [{ pool: Nurses, count: 3 }]", "can never be met, since there are never 3 of Nurses")]
    [InlineData("needs: [{ pool: Nurses, until: Other }]", "until \"Other\", which cannot be reached")]
    [InlineData(
        "needs: [{ pool: Nurses, count: 2 }], wrapUp: 1",
        "pools[Nurses]: is overloaded: it is asked for at least 150%"
    )]
    [InlineData("needs: [Nurses], priorityPreemption: resume", "cannot go with needs")]
    [InlineData("wrapUp: 1, servers: { type: processorSharing }", "needs a server to keep")]
    [InlineData("whenFull: Other", "is never full")]
    [InlineData(
        "needs: [Nurses], queueCapacity: 0, routing: { type: probabilistic, to: { Desk: 0.1 } }",
        "so they can deadlock"
    )]
    [InlineData("mix: { Customer: 0.5 }", "must sum to 1")]
    public void Check_names_the_mistake(string keys, string message)
    {
        var model = $$"""
            pools: [{ name: Nurses, size: 2 }]
            nodes:
              - { name: Desk, arrivals: { type: exponential, rate: 1 }, service: 0.5, {{keys}} }
              - { name: Other, arrivals: 9, service: 1 }
            """;
        Mentions(message, string.Join('\n', ModelFile.Check(Write("model.yaml", model))));
    }

    [Fact]
    public void A_queue_that_cards_limit_is_not_said_to_grow_without_end() =>
        Mentions(
            "where they take the units",
            ModelFile.Set(Sample("kanban"), "Release.arrivals.rate", 2).Check().Single().Message
        );

    [Fact]
    public void Another_size_applies_at_once_and_everyone_keeps_their_units()
    {
        var desk = Needing(Desk(10, 0, 1, 2));
        var run = Staffed(desk, 1).RunTo(4);
        run.ChangeNetwork(Staffed(desk, 2));
        run.RunUntil(5);
        run.ChangeNetwork(Staffed(desk, 1));
        run.RunUntil(30);
        Assert.Equal([0, 4, 14], run.Starts());
        Near(5, run.Summary.Pool("Staff").Overtime);
        IsRefused("must keep its pools", () => run.State.ChangeNetwork(Network.Of(Desk(10))));
    }

    [Fact]
    public void A_mix_draws_each_customers_class()
    {
        var network = Network
            .Of(Markov(1, 9).WithBatch(Deterministic(2)).WithMix(("Low", 0.8), ("High", 0.2)))
            .WithClasses(LowAndHigh);
        var records = network.RunTo(5000).Records;
        Near(0.2, records.Average(record => record.Class == "High" ? 1 : 0), 0.015);
        Assert.Contains(records.GroupBy(record => record.ArrivalDate), batch =>
            batch.DistinctBy(record => record.Class).Count() == 2
        );
    }

    [Fact]
    public void Demand_divides_gaps_multiplies_rates_and_leaves_dates_alone()
    {
        static long Arrived(Distribution arrivals, Distribution demand, int seed = 0) =>
            Summary
                .Of(Network.Of(Desk(0).WithArrivals(arrivals)).WithDemand(demand), Stop.AtTime(100.1), seed)
                .Customers.Arrived;

        Assert.Equal(200, Arrived(Deterministic(1), Deterministic(2)));
        Assert.Equal(1, Arrived(Dates([60, 150]), Deterministic(2)));
        Assert.Equal(0, Arrived(Deterministic(1), Deterministic(0)));
        Near(3000, Arrived(PoissonIntervals([20, 0], [50, 1000]), Deterministic(3)), 200);
        Assert.Equal(
            [100, 400],
            Enumerable
                .Range(0, 20)
                .Select(seed => Arrived(Deterministic(1), Empirical([1, 4]), seed))
                .Distinct()
                .Order()
        );
    }

    [Fact]
    public void Settings_for_a_class_refuse_what_all_classes_share()
    {
        Assert.Equal(
            Desk(1).WithInitial(0, "Low").WithService(Deterministic(2), "Low"),
            Desk(1)
                .ForClass("Low", node =>
                    node.WithInitial(0).WithService(Deterministic(node.SettingsFor("Low").Service!.Mean + 1))
                )
        );
        Assert.Throws<BadArgumentsException>(() => Desk(1).ForClass("Low", node => node.WithServers(3)));
        Assert.Equal(Desk(5), Desk(1).ForClass("Low", node => node).WithService(Deterministic(5)));
    }

    [Fact]
    public void Logged_customers_take_units_and_overflow()
    {
        var network = Staffed(Needing(Desk(1)).WithQueueCapacity(0).WithWhenFull(Router.To("Next")), 1);
        var log = ArrivalLog.Of([
            new(0, "Customer", [new("Desk", 5)], Leaves: true),
            new(1, "Customer", [new("Desk", 5)], Leaves: true),
        ]);
        var run = network.WithNodes([.. network.Nodes, SlowNext]).RunTo(50, new() { Log = log });
        Assert.Equal([5], run.Exits());
        Assert.Equal([21], run.Exits("Next"));
    }

    private static Node Needing(Node node) => node.WithNeeds([Need.Of("Staff")]);

    private static Network Staffed(Node node, int size) =>
        Network.Of(node).WithPools(Pool.Named("Staff").WithSize(size));
}
