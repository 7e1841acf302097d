using MathNetDistributions = MathNet.Numerics.Distributions;

namespace PureQueue.Tests;

public class LibraryUseTests : InScratchFolder
{
    [Fact]
    public void A_model_that_is_built_again_in_the_same_way_is_the_same_model()
    {
        static Distribution Gaps(double gap) => Custom(_ => gap);
        static Distribution Wrapped(double high) => FromMathNet(new MathNetDistributions.ContinuousUniform(2, high));
        static Distribution Listed(double weight) =>
            FromMathNet(new MathNetDistributions.Categorical([0, 0, 1, weight]));
        foreach (
            var (gaps, number) in new (Func<double, Distribution>, double)[]
            {
                (Gaps, 2),
                (Wrapped, 2.001),
                (Listed, 0),
            }
        )
        {
            Network Model(int servers) => Network.Of(Desk(1).WithArrivals(gaps(number)).WithServers(servers));
            var run = new Simulation(Model(1), seed: 0);
            foreach (var tick in Enumerable.Range(1, 100))
            {
                run.ChangeNetwork(Model(1 + tick % 2));
                run.RunUntil(tick);
            }

            Assert.Equal(49, run.State.Customers.Arrived);
            Assert.NotEqual(gaps(number), gaps(3));
        }

        Assert.NotEqual(Custom(_ => 1), Custom(_ => 2));
        Assert.NotEqual(Custom(context => context.Time), Custom(context => context.Uniform()));
    }

    [Fact]
    public void A_trace_is_replayed_past_changes_that_keep_and_bring_functions()
    {
        var first = WithFunctions();
        var second = first.WithNode("Desk", desk => desk.WithServers(3));
        var third = second
            .WithNode("Desk", desk =>
                desk.WithArrivals(Custom(context => context.Uniform()))
                    .WithDiscipline(Discipline.CustomByWork((_, line) => Turn.Serve(line.MinBy(each => each.Work)!)))
            )
            .WithClasses(
                CustomerClass
                    .Named("Customer")
                    .WithRoute(
                        Route.CustomFlexible(
                            _ =>
                                [
                                    ["Next", "Desk"],
                                ],
                            RouteRule.All,
                            RouteChoice.Random
                        )
                    )
            );
        using var trace = new TraceFile(At("run.trace"));
        var run = new Simulation(first, new SimulationOptions(), trace);
        foreach (var next in new[] { second, third, third.WithSystemCapacity(9) })
        {
            run.RunUntil(run.State.Time + 20);
            run.ChangeNetwork(next);
        }

        run.RunUntil(80);
        trace.Finish();
        var replayed = TraceFile.Replay(At("run.trace"), network: first);
        Assert.Equal(run.Records, replayed.Records);
        Mentions("no trace holds it", Assert.Throws<SimulationException>(() => replayed.RunUntil(100)).Message);
        using var timeline = Timeline.OfTrace(At("run.trace"), first);
        Assert.Equal(run.State.Customers, timeline.SeekTime(80).Customers);
        Assert.Equal(second, timeline.SeekTime(30).Network);
    }

    [Fact]
    public void A_model_with_functions_is_swept()
    {
        var network = WithFunctions();
        Assert.Equal(network, ModelFile.FromTree(ModelFile.ToTree(network), network));
        var result = Experiment.Of(network, Stop.AtTime(200)).WithSweep("Desk.servers", 1, 4).Run();
        Assert.Equal(network.WithNode("Desk", desk => desk.WithServers(4)), result.Scenarios[1].Network);
        Assert.True(result.Scenarios[1].Difference("Desk.meanWait")!.High < 0);
        IsRefused("leads into a function", () => ModelFile.Set(network, "Desk.arrivals.rate", 2));
        Assert.Throws<InputException>(() => ModelFile.Parse(ModelFile.ToTree(network).ToJsonString()));
    }

    [Fact]
    public void A_replay_has_its_records_and_a_finished_file_stops_its_run_at_once()
    {
        using var trace = new TraceFile(At("run.trace"));
        using var records = new RecordFile(At("run.csv"));
        var run = new Simulation(Sample("desk"), new() { KeepRecords = false }, trace, records);
        run.RunUntil(100);
        trace.Finish();
        Mentions(
            "TraceFile has been finished",
            Assert.Throws<InvalidOperationException>(() => run.RunUntil(200)).Message
        );
        Assert.Throws<InvalidOperationException>(run.Step);
        Assert.Throws<InvalidOperationException>(trace.Finish);
        records.Finish();
        Assert.Equal(100, run.State.Time);
        Assert.Equal(StopReason.Time, run.Fork().RunUntil(200));
        Assert.Equal(Sample("desk").RunTo(100).Records, TraceFile.Replay(At("run.trace")).Records);
    }

    [Fact]
    public void Models_and_results_print_readably()
    {
        var network = Network.Of(Markov(1, 2));
        Assert.Equal(
            "Network (Desk)\n  Desk: arrivals: exponential(rate: 1), service: exponential(rate: 2)",
            $"{network}"
        );
        Mentions("Desk: throughput 1, utilisation 0.5, meanWait 0.5, meanPresent 1", $"{Theory.Solve(network)}");
        Assert.Equal(
            "At time 10: arrived 2, completed 2, meanTimeInSystem 2.5\n  Desk: served 2, unfinished 0, utilisation 0.4, meanWait 0.5, meanPresent 0.5, lostShare 0",
            $"{Desk(2, 1, 2).RunTo(10).Summary}"
        );
        Assert.Matches(
            @"over 10 replications\n  Desk: utilisation [\d.]+% ± ",
            $"{Experiment.Of(network, Stop.AtTime(100)).Run()}"
        );
    }

    [Fact]
    public void FSharp_gives_errors_as_results_and_records_that_end()
    {
        var shifts = Network.Of(Desk(1, 1, 2).WithServers(Servers.Schedule([5, 10], [1, 2])));
        Assert.Equal(2, FSharp.State.records(State.Initial(shifts, 0)).Count());
        Mentions(
            "Nowhere",
            FSharp.Network.solve(Network.Of(Markov(1, 2).WithRouting(Router.To("Nowhere")))).ErrorValue
        );
        Assert.True(FSharp.Snapshot.load(At("none")).IsError);
        Assert.True(FSharp.Trace.replay(At("none")).IsError);
        Assert.True(FSharp.ArrivalLog.read(shifts, At("none")).IsError);
        var core = typeof(FSharp.Run).Assembly.GetReferencedAssemblies().Single(name => name.Name == "FSharp.Core");
        Assert.Equal(new Version(10, 0, 0, 0), core.Version);
    }

    [Fact]
    public void An_FSharp_run_is_a_value()
    {
        var tracked = FSharp.SimulationOptions.withTracker(
            Tracker.SystemPopulation,
            FSharp.SimulationOptions.ofSeed(0)
        );
        var options = FSharp.SimulationOptions.withHistory(FSharp.SimulationOptions.withWarmUp(5, tracked));
        Assert.Equal(
            new()
            {
                Tracker = Tracker.SystemPopulation,
                KeepHistory = true,
                WarmUp = 5,
            },
            options
        );
        Assert.Equal(0, tracked.WarmUp);

        var noon = FSharp.RunModule.until(240, FSharp.RunModule.startWith(options, Sample("desk")));
        var whole = Sample("desk").RunTo(480, options);
        Parallel.For(0, 8, _ =>
            Assert.Equal(whole.Records, FSharp.RunModule.records(FSharp.RunModule.until(480, noon)))
        );
        Assert.Equal(240, FSharp.RunModule.state(noon).Time);

        var evening = FSharp.Trace.record(At("run.trace"), Stop.AtTime(480), noon).ResultValue;
        Assert.Equal(
            whole.Tracking!.History.Count,
            FSharp.RunModule.trackedStates(FSharp.RunModule.until(480, evening))!.Value.Length
        );
        using var timeline = FSharp.Timeline.ofTrace(null, At("run.trace")).ResultValue;
        Assert.Equal(whole.State.Customers, FSharp.Timeline.stateAt(480, timeline)!.Value.Customers);
        Assert.Null(FSharp.Timeline.stateAt(100, timeline));
        Assert.Null(FSharp.Timeline.step(timeline.Length, timeline));
    }

    private static Network WithFunctions()
    {
        var desk = Node.Named("Desk")
            .WithServers(2)
            .WithArrivals(Custom(context => 2 * context.Uniform()))
            .WithService(Exponential(2) + Custom(context => context.Uniform()))
            .WithBaulking(Baulking.Custom(context => context.Here.Waiting / 10.0))
            .WithDiscipline(Discipline.Custom((_, line) => Turn.Serve(line[^1])))
            .WithServerChoice((_, free) => free[^1])
            .WithRouting(Router.Custom(context => context.Uniform() < 0.5 ? "Next" : Network.Exit));
        return Network.Of(desk, Node.Named("Next").WithService(FromMathNet(new MathNetDistributions.Gamma(2, 4))));
    }
}
