namespace PureQueue.Tests;

public class DrainTests : InScratchFolder
{
    private static readonly Network Shop = Network.Of(Desk(4, 1, 7, 8, 11));

    [Fact]
    public void Visits_include_those_who_stay_on_and_time_averages_end_at_the_closing()
    {
        // They are served over [1, 5], [7, 11] and [11, 15], and the last comes too late.
        var run = new Simulation(
            Shop,
            new SimulationOptions
            {
                KeepOccupancy = true,
                Tracker = Tracker.SystemPopulation,
                PeriodLength = 5,
            }
        );
        Assert.Equal(StopReason.Exhausted, run.Run(Stop.AfterDraining(10)));
        var summary = run.Summary;
        var desk = summary["Desk"];
        Assert.Equal(15, summary.Time);
        Assert.Equal((3, 0, 1), (desk.Served, desk.Unfinished, desk.MeanWait));
        Assert.Equal((0.1, 0.7, 0.2), (desk.Throughput, desk.Utilisation, desk.MeanWaiting));
        Near(0.2, desk.Occupancy[2]);
        Near(0.2, summary.StateProbabilities!["2"]);
        Near(1, summary.StateProbabilities.Values.Sum());
        Assert.Equal([1, 2], desk.Periods.Select(period => period.Figures.Served));
    }

    [Fact]
    public void A_network_that_is_empty_at_the_closing_ends_then() =>
        Assert.Equal(6, Shop.RunTo(Stop.AfterDraining(6)).State.Time);

    [Fact]
    public void A_deadlock_ends_the_run_only_when_all_else_has_drained()
    {
        var loop = SlowNext.WithInitial(1).WithRouting(Router.Probabilistic(("Next", 1 - 1e-9)));
        var summary = Network.Of(Desk(30, 1), loop).RunTo(Stop.AfterDraining(5)).Summary;
        Assert.Equal((StopReason.Deadlock, 31, 1), (summary.StopReason, summary.Time, summary["Desk"].Served));
    }

    [Fact]
    public void A_drain_replays_and_can_be_resumed_part_way()
    {
        using var trace = new TraceFile(At("trace"));
        var run = new Simulation(Shop, new SimulationOptions(), trace);
        run.Run(Stop.AfterDraining(10));
        trace.Finish();
        Assert.Equal(run.Summary.ToJson(), TraceFile.Replay(At("trace")).Summary.ToJson());
        using var timeline = Timeline.OfTrace(At("trace"));
        Assert.Equal(run.State, timeline.Seek(timeline.Length));

        Snapshot.Save(TraceFile.Replay(At("trace"), until: 12), At("snapshot"));
        var resumed = Snapshot.Load(At("snapshot"));
        IsRefused("the doors closed at 10", () => resumed.Run(Stop.AfterDraining(20)));
        resumed.Run(Stop.AfterDraining(10));
        Assert.Equal(run.Summary.ToJson(), resumed.Summary.ToJson());
    }

    [Fact]
    public void What_cannot_drain_is_refused()
    {
        IsRefused("never leave", () => Sample("machine-repair").RunTo(Stop.AfterDraining(5)));
        Assert.ThrowsAny<ArgumentException>(() => Stop.AfterDraining(5).Or(Stop.AtDeadlock));
    }
}
