namespace PureQueue.Tests;

public class RecursionTests : InScratchFolder
{
    private const Features Supported =
        Features.GeneralTimes
        | Features.Classes
        | Features.ClassChanges
        | Features.Batches
        | Features.Initial
        | Features.Zeros;

    private static readonly NetworkShape Forward = NetworkShape
        .Any.WithTopology(Topology.FeedForward)
        .WithAdditions(Additions.Staffing | Additions.MixedDemand)
        .WithEvents(80);

    private static readonly Node Ward = Node.Named("Ward").WithService(Exponential(1));

    private static readonly Servers Halves = Servers.Staffing([30, 60], [2, 1]);

    public static TheoryData<string, string> Obstacles =>
        new()
        {
            { "nodes: [{name: A, service: 1, discipline: lifo}]", "nodes[A].discipline" },
            { "nodes: [{name: A, service: 1, baulking: [0, 1]}]", "nodes[A].baulking" },
            { "nodes: [{name: A, service: 1, servers: {type: processorSharing}}]", "nodes[A].servers" },
            {
                "nodes: [{name: A, service: 1, servers: {type: staffing, ends: [1, 2], counts: [1, 0], preemption: resume}}]",
                "nodes[A].servers"
            },
            {
                "nodes: [{name: A, service: {type: sum, of: [1, {type: sequential, values: [1, 2]}]}}]",
                "nodes[A].service"
            },
            { "nodes: [{name: A, service: 1, routing: {type: cycle, to: [exit]}}]", "nodes[A].routing" },
            { "nodes: [{name: A, service: 1, routing: {type: probabilistic, to: {A: 0.5}}}]", "nodes[A]" },
            {
                "nodes: [{name: A, arrivals: 2, service: 1, routing: B}, {name: B, servers: 2, service: 1, queueCapacity: 1}]",
                "nodes[B].queueCapacity"
            },
            {
                "nodes: [{name: A, arrivals: 2, service: 1, routing: B}, {name: B, arrivals: 3, service: 1, queueCapacity: 1}]",
                "nodes[B].queueCapacity"
            },
            { "{systemCapacity: 3, nodes: [{name: A, service: 1}]}", "systemCapacity" },
            { "{ties: ordered, nodes: [{name: A, service: 1}]}", "ties" },
            { "{timeResolution: 1, nodes: [{name: A, service: 1}]}", "timeResolution" },
            {
                "{classes: [{name: C, route: {type: process, steps: []}}], nodes: [{name: A, service: 1}]}",
                "classes[C].route"
            },
        };

    [Theory]
    [MemberData(nameof(Obstacles))]
    public void What_the_recursions_do_not_know_is_named(string model, string path) =>
        Assert.Equal(path, Recursion.Obstacle(ModelFile.Parse(model))?.Path);

    [Fact]
    public void Both_engines_agree_on_feed_forward_networks() =>
        Laws
            .RecursionsAreExact.ToProperty(
                Forward.WithFeatures(Supported | Features.Reneging | Features.InfiniteServers | Features.Ties)
            )
            .Holds(200);

    [Fact]
    public void Both_engines_agree_where_room_is_limited()
    {
        var limited = Supported | Features.Capacities;
        Laws.RecursionsAreExact.ToProperty(Forward.WithFeatures(limited | Features.Reneging).WithNodes(1, 1)).Holds(80);
        Laws.RecursionsAreExact.ToProperty(Forward.WithFeatures(limited).WithServers(1).WithTopology(Topology.Line))
            .Holds(120);
    }

    [Theory]
    [InlineData("mm1.json", 30_000)]
    [InlineData("mm100.json", 300)]
    [InlineData("tandem.json", 10_000)]
    [InlineData("rota.yaml", 20_000)]
    public void The_workloads_need_no_transition_but_the_start(string name, double horizon) =>
        Assert.Equal(
            0,
            EventsCarriedOut(
                ModelFile.Read(InRepository($"Properties/Benchmarks/Workloads/{name}")),
                Stop.AtTime(horizon)
            )
        );

    [Fact]
    public void Priorities_and_thousands_of_servers_need_none_either()
    {
        var classes = Node.Named("Desk")
            .WithServers(2)
            .WithService(Exponential(1))
            .WithPatience(Uniform(0, 9))
            .WithArrivals(Exponential(1), "Low")
            .WithArrivals(Exponential(0.9), "High");
        Assert.Equal(0, EventsCarriedOut(Network.Of(classes).WithClasses(LowAndHigh), Stop.AtTime(9000)));
        Assert.Equal(0, EventsCarriedOut(Network.Of(Markov(5000, 1, servers: 4900)), Stop.AtTime(9)));
    }

    [Fact]
    public void A_tie_is_left_to_the_transitions_and_the_recursions_then_go_on()
    {
        // A bus comes at the very date at which the level falls.
        var desk = Node.Named("Desk")
            .WithServers(Servers.Staffing([4000, 9000], [3, 2]))
            .WithService(Exponential(1))
            .WithArrivals(Exponential(1.5), "Low")
            .WithArrivals(Dates([4000]), "High");
        var network = Network.Of(desk).WithClasses(CustomerClass.Named("Low"), CustomerClass.Named("High"));
        Assert.InRange(EventsCarriedOut(network, Stop.AtTime(8000)), 1, 3);
        Assert.Equal(1, Summary.Of(network, Stop.AtTime(8000), seed: 0).Ties);
    }

    [Fact]
    public void The_first_repeated_date_is_found_wherever_it_stands_among_few_runs_or_many()
    {
        var random = new Random(0);
        var dates = new EventDates();
        for (var trial = 0; trial < 3000; trial++)
        {
            var all = new List<double>();
            dates.Clear();
            for (var runs = random.Next(1, 6); runs > 0; runs--)
            {
                double[] run = [.. Enumerable.Range(0, random.Next(40)).Select(_ => random.Next(2000) / 8.0).Order()];
                run.CopyTo(dates.Next(run.Length));
                dates.EndRun();
                all.AddRange(run);
            }

            var repeated = all.CountBy(date => date).Where(pair => pair.Value > 1).Select(pair => pair.Key);
            Assert.Equal(repeated.Append(double.PositiveInfinity).Min(), dates.FirstRepeat());
        }
    }

    [Fact]
    public void Levels_that_change_together_are_counted_as_ties_and_need_no_transition()
    {
        var network = Network.Of(
            Markov(1, 1).WithServers(Halves).WithRouting(Router.To("Ward")),
            Ward.WithServers(Halves)
        );
        Assert.Equal(0, EventsCarriedOut(network, Stop.AtTime(3001)));
        Assert.Equal(100, Summary.Of(network, Stop.AtTime(3001), seed: 0).Ties);
    }

    [Fact]
    public void Only_the_last_few_events_before_a_count_or_the_end_of_a_drain_are_carried_out()
    {
        Assert.InRange(EventsCarriedOut(Workload("tandem"), Stop.AfterCustomers(9000)), 1, 400);
        Assert.InRange(EventsCarriedOut(Network.Of(Markov(2, 1)), Stop.AfterDraining(9000)), 1, 400);
    }

    [Fact]
    public void Bursts_and_ends_that_nearly_coincide_are_no_obstacle()
    {
        var bursts = Markov(1, 1)
            .WithServers(Servers.Infinite)
            .WithArrivals(PoissonIntervals([0.001, 20_000], [999, 1000]));
        Assert.InRange(EventsCarriedOut(Network.Of(bursts), Stop.AtTime(2500)), 0, 100);
        var bunched = bursts
            .WithArrivals(Exponential(0.01))
            .WithBatch(Deterministic(3000))
            .WithService(Uniform(10, 10.0001));
        Assert.InRange(EventsCarriedOut(Network.Of(bunched), Stop.AtTime(1000)), 0, 1000);
    }

    [Fact]
    public void A_run_that_fails_does_so_in_the_same_words()
    {
        void FailsAlike(string cause, Node node, SimulationOptions options)
        {
            var expected = Assert.Throws<SimulationException>(() => node.RunTo(1e6, options)).Message;
            Mentions(cause, expected);
            Assert.Equal(
                expected,
                Assert
                    .Throws<SimulationException>(() => Summary.Of(Network.Of(node), Stop.AtTime(1e6), options))
                    .Message
            );
        }

        var seldomNegative = Uniform(0, 1) - Uniform(0, 0.001);
        FailsAlike("\"service\"", Markov(1, 1).WithService(seldomNegative), new());
        FailsAlike("\"arrivals\"", Markov(1, 3).WithArrivals(seldomNegative), new());
        FailsAlike("\"patience\"", Markov(1, 2).WithPatience(seldomNegative), new());
        FailsAlike("a whole number", Markov(1, 2).WithBatch(Pmf([1, 2], [0.001, 0.999]) / Deterministic(2)), new());
        FailsAlike("9,000 customers present", Markov(2, 1), new() { MaxPresent = 9000 });
    }

    [Fact]
    public void An_experiment_has_the_same_results_and_report_by_either_engine()
    {
        var experiment = Experiment
            .Of(Sample("call-centre"), Stop.AfterDraining(600))
            .WithAutoWarmUp()
            .WithTargetWait(5)
            .WithPeriods(100)
            .WithSweep("Nurses.servers", 9, 12)
            .WithReplications(4);
        var byEvents = experiment.Run(new() { Engine = Engine.Kernel });
        var byRecursions = experiment.Run();
        Assert.Equal(byEvents.ToJson(), byRecursions.ToJson());
        Assert.Equal(byEvents.ToHtml(), byRecursions.ToHtml());
    }

    [Fact]
    public void The_tool_prints_the_same_by_either_engine_and_says_which_applies()
    {
        const string run = "run ~/call-centre.yaml --until 900 --warm-up 50 --occupancy";
        Assert.Equal(Pureq($"{run} --engine kernel"), Pureq(run));
        Mentions("engine: recursion", Pureq("check ~/call-centre.yaml").Succeeded);
        Mentions("engine: kernel, since nodes[", Pureq("check ~/gridlock.yaml").Succeeded);
    }

    /// <summary>
    /// Runs a model by both engines, which must agree, and gives how many events the recursions left to the
    /// transitions.
    /// </summary>
    private static long EventsCarriedOut(Network network, Stop stop)
    {
        var options = new SimulationOptions
        {
            KeepRecords = false,
            WarmUp = 1,
            TargetWait = 1,
        };
        var byEvents = new Simulation(network, options);
        byEvents.Run(stop);

        var run = new CompiledModel(network, stop, options, Engine.Auto).Start(options);
        var counted = new CountedShortcut(run.Loop.Shortcut!);
        run.Loop.Shortcut = counted;
        run.Run(stop);
        Assert.Equal(byEvents.Summary.ToJson(), run.Summary.ToJson());
        return run.Summary.Events - counted.Passed;
    }

    private sealed class CountedShortcut(IShortcut shortcut) : IShortcut
    {
        public long Passed { get; private set; }

        public Leap From(State state, EventCounts before, StopCheck check, Func<double, bool> goesOn)
        {
            var leap = shortcut.From(state, before, check, goesOn);
            Passed += leap.Counts.All - before.All;
            return leap;
        }
    }
}
