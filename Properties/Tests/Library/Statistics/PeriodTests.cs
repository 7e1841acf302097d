using FsCheck.Fluent;

namespace PureQueue.Tests;

public class PeriodTests : InScratchFolder
{
    private static readonly SimulationOptions AllFigures = new()
    {
        WarmUp = 1.5,
        TargetWait = 0.5,
        ShortWait = 0.25,
        TargetTimeInSystem = 3,
        PeriodLength = 2,
        KeepOccupancy = true,
    };

    [Fact]
    public void A_visit_belongs_to_the_period_in_which_it_entered_and_time_to_its_own()
    {
        // They are served over [8, 14] and [14, 20], and a second server comes at 15.
        var desk = Desk(6, 8, 9).WithServers(Servers.Staffing([15, 30], [1, 2]));
        var periods = desk.RunTo(30, new() { PeriodLength = 10 }).Summary["Desk"].Periods;
        Assert.Equal(
            [(0, 10, 2), (10, 20, 0), (20, 30, 0)],
            periods.Select(period => (period.From, period.To, period.Arrived))
        );
        Assert.Equal([2.5, null, null], periods.Select(period => period.Figures.MeanWait));
        Assert.Equal([1, 1.5, 2], periods.Select(period => period.Servers));
        Assert.Equal([0.2, 10.0 / 15, 0], periods.Select(period => period.Figures.Utilisation));
        Assert.Equal([0.1, 0.4, 0], periods.Select(period => period.Figures.MeanWaiting));
        Assert.Equal([0, 0.1, 0.1], periods.Select(period => period.Figures.Throughput));
    }

    [Fact]
    public void A_cycle_folds_periods_together_even_for_a_stay_of_many_cycles()
    {
        var periods = Desk(45, 3, 104)
            .WithServers(2)
            .RunTo(100, new() { PeriodLength = 5, Cycle = 10 })
            .Summary["Desk"]
            .Periods;
        Assert.Equal([22.0 / 50, 23.0 / 50], periods.Select(period => period.Figures.MeanPresent));
        Assert.Equal([1, 0], periods.Select(period => period.Figures.Served));
    }

    [Fact]
    public void Occupancy_is_the_share_of_the_span_at_each_number_present() =>
        Assert.Equal(
            [0.2, 0.5, 0.3],
            Desk(4, 1, 2).RunTo(10, new() { KeepOccupancy = true }).Summary["Desk"].Occupancy,
            (a, b) => Math.Abs(a - b) < 1e-12
        );

    [Fact]
    public void Periods_and_occupancy_add_up_to_the_figures_of_the_whole() =>
        Prop.ForAll(Generators.Trials(Everything), trial =>
            {
                var end = Math.Min(History.Of(trial).End.Time, 500);
                var options = AllFigures with { Source = trial.Source, Cycle = 6 };
                var summary = trial.Network.RunTo(end, options).Summary;
                if (end > options.WarmUp)
                    Assert.All(summary.Nodes.SelectMany(node => node.ByClass.Prepend(node)), AssertAddsUp);
            })
            .Holds(150);

    [Fact]
    public void Asking_for_more_figures_changes_no_record_and_they_go_on_through_snapshots_traces_and_forks() =>
        Prop.ForAll(Generators.Trials(Everything), trial =>
            {
                var end = Math.Min(History.Of(trial).End.Time, 500);
                using var trace = new TraceFile(At("trace"));
                var run = new Simulation(trial.Network, AllFigures with { Source = trial.Source }, trace);
                run.RunUntil(end / 2);
                Snapshot.Save(run, At("snapshot"));
                Simulation[] others = [run.Fork(), Snapshot.Load(At("snapshot"))];
                run.RunUntil(end);
                trace.Finish();
                Assert.All(others, other => other.RunUntil(end));
                Assert.All([.. others, TraceFile.Replay(At("trace"))], other =>
                    Assert.Equal(run.Summary.ToJson(), other.Summary.ToJson())
                );
                Assert.Equal(trial.Network.RunTo(end, new() { Source = trial.Source }).Records, run.Records);
            })
            .Holds(60);

    private static void AssertAddsUp(NodeSummary whole)
    {
        var parts = whole.Periods.Select(period => period.Figures).ToList();
        double Mean(Func<NodeSummary, double?> figure) =>
            parts.Sum(part => (figure(part) ?? 0) * part.Span) / whole.Span;

        Assert.Equal(whole.Served, parts.Sum(part => part.Served));
        Assert.Equal(whole.Reneged, parts.Sum(part => part.Reneged));
        Assert.Equal(whole.Unfinished, parts.Sum(part => part.Unfinished));
        Assert.All(Enum.GetValues<Activity>(), activity =>
            Near(parts.Sum(part => part.Totals.TimeOn(activity)), whole.Totals.TimeOn(activity), 1e-7)
        );
        Near(Mean(part => part.MeanPresent), whole.MeanPresent, 1e-7);
        Near(Mean(part => part.MeanWaiting), whole.MeanWaiting, 1e-7);
        Near(Mean(part => part.Throughput), whole.Throughput, 1e-7);
        Near(parts.Sum(part => part.Overtime), whole.Overtime, 1e-7);
        Near(1, whole.Occupancy.Sum());

        // A spell of waiting counts under the class that it ends with, so only a node's own two means must agree.
        if (!whole.ByClass.IsEmpty)
        {
            Near(whole.Occupancy.Select((share, present) => share * present).Sum(), whole.MeanPresent, 1e-7);
            Near(
                whole.ByClass.Sum(cls => cls.Occupancy.Select((share, present) => share * present).Sum()),
                whole.MeanPresent,
                1e-7
            );
        }
    }
}
