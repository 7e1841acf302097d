using FsCheck.Fluent;

namespace PureQueue.Tests;

public class SimulationTests
{
    [Fact]
    public void Visits_that_began_after_the_warm_up_can_count_alone_and_time_averages_cover_exactly_the_span()
    {
        // They wait 0, 3, 4 and 5, and are served over [1, 5], [5, 9], [9, 13] and from 13.
        var summary = Desk(4, 1, 2, 5, 8)
            .RunTo(
                14,
                new()
                {
                    WarmUp = 4,
                    TargetWait = 3,
                    Visits = Visits.Began,
                }
            )
            .Summary;
        var desk = summary["Desk"];
        Assert.Equal(1, desk.Served);
        Assert.Equal(1, desk.Unfinished);
        Assert.Equal(4, desk.MeanWait);
        Assert.Equal(4, desk.MeanService);
        Assert.Equal(0.3, desk.Throughput);
        Assert.Equal(1, desk.Utilisation);
        Assert.Equal(0, desk.ServedWithin);
        Assert.Equal(1, desk.MeanWaiting);
        Assert.Equal(2, desk.MeanPresent);
        Assert.Equal(8, summary.MeanTimeInSystem);
        Assert.Equal(4, summary.Customers.Arrived);
        Assert.Equal(3, summary.Customers.Completed);
    }

    [Fact]
    public void What_is_undefined_is_null()
    {
        var desk = Desk(4, 1).RunTo(2, new() { WarmUp = 3 }).Summary["Desk"];
        Assert.All(
            [
                desk.MeanWait,
                desk.Throughput,
                desk.Utilisation,
                desk.MeanPresent,
                desk.WaitQuantile(0.5),
                desk.ServedWithin,
            ],
            Assert.Null
        );
    }

    [Fact]
    public void The_summary_equals_sums_over_the_states_and_records() =>
        Prop.ForAll(Generators.Trials(Everything), trial =>
            {
                var history = History.Of(trial);
                if (history.End.Time == 0)
                    return;
                var run = trial.Network.RunTo(
                    history.End.Time,
                    new() { Source = trial.Source, WarmUp = history.End.Time / 3 }
                );
                foreach (var node in run.Summary.Nodes)
                {
                    AssertTimeAverages(node, history, run.Summary.WarmUp);
                    AssertVisits(node, run);
                }
            })
            .Holds(150);

    [Fact]
    public void Wait_quantiles_are_within_three_percent()
    {
        var run = Markov(0.8, 1).RunTo(20_000);
        var waits = run.Records.Select(record => record.WaitingTime!.Value).Order().ToList();
        foreach (var share in new[] { 0.1, 0.25, 0.5, 0.9, 0.99, 1 })
        {
            var exact = waits[(int)Math.Ceiling(share * waits.Count) - 1];
            Near(exact, run.Summary["Desk"].WaitQuantile(share), 0.03 * exact);
        }
        Assert.Equal(waits[^1], run.Summary["Desk"].MaxWait);
    }

    [Fact]
    public void Each_servers_utilisation_is_over_its_own_time_on_duty() =>
        Assert.Equal(
            [4.0 / 20, 4.0 / 11],
            Desk(4, 1, 7)
                .WithServers(Servers.Schedule([10, 20], [2, 1]))
                .WithServerChoice((at, free) => at.Time < 2 ? 1 : 2)
                .RunTo(20)
                .Summary["Desk"]
                .ServerUtilisation
        );

    [Fact]
    public void Each_tracker_labels_a_state_in_its_own_way()
    {
        var network = Network
            .Of(
                Node.Named("Desk").WithClass("Low", 1, 1, 2.5).WithClass("High", 1, 3).WithRouting(Router.To("Next")),
                SlowNext
            )
            .WithClasses(LowAndHigh);
        Tracker[] trackers =
        [
            .. Tracker.Named,
            Tracker.NodeSubset("Next"),
            Tracker.NodeGroups([
                ["Desk", "Next"],
                ["Desk"],
            ]),
            Tracker.Custom(state => $"{state.Customers.Arrived} so far"),
        ];
        Assert.Equal(
            ["3", "2,1", "1,1;1,0", "1,1;1,0", "2,1;1>2", "1", "3,2", "3 so far"],
            trackers.Select(tracker => network.RunTo(5, new() { Tracker = tracker }).Tracking!.Current)
        );
        Assert.Equal(
            [new(0, "0"), new(1, "1"), new(2.5, "2"), new(3, "3")],
            network.RunTo(5, new() { Tracker = Tracker.SystemPopulation, KeepHistory = true }).Tracking!.History
        );
    }

    [Fact]
    public void A_run_reports_progress_and_a_cancelled_one_can_go_on()
    {
        using var cancel = new CancellationTokenSource();
        var streamed = new List<VisitRecord>();
        var shares = new List<double>();
        var run = new Simulation(
            Workload("mm1"),
            new SimulationOptions { KeepRecords = false },
            Recorder.OfRecords(streamed.Add)
        );
        var progress = new Reporter(share =>
        {
            shares.Add(share);
            if (shares.Count == 2)
                cancel.Cancel();
        });
        Assert.Equal(StopReason.Interrupted, run.Run(Stop.AtTime(10_000), progress, cancel.Token));
        Assert.Equal(run.State.Time / 10_000, shares[^1]);
        Assert.Equal(StopReason.Time, run.RunUntil(10_000));
        Assert.Equal(Workload("mm1").RunTo(10_000).Records, streamed);
        Assert.Throws<InvalidOperationException>(() => run.Records);
    }

    [Fact]
    public void A_fork_is_independent_and_costs_the_same_however_many_are_present()
    {
        static (Simulation Run, Simulation Fork, long Bytes) Forked(int present)
        {
            var run = Desk(1).WithInitial(present).RunTo(present / 2);
            var before = GC.GetAllocatedBytesForCurrentThread();
            return (run, run.Fork(), GC.GetAllocatedBytesForCurrentThread() - before);
        }

        var small = Forked(100);
        var large = Forked(100_000);
        Assert.InRange(large.Bytes, 0, small.Bytes + 4000);
        small.Fork.RunUntil(80);
        Assert.Equal(49, small.Run.Records.Count);
        Assert.Equal(49, small.Run.Summary["Desk"].Served);
        Assert.Equal(79, small.Fork.Records.Count);
        Assert.Equal(79, small.Fork.Summary["Desk"].Served);
    }

    private static void AssertTimeAverages(NodeSummary node, History history, double warmUp)
    {
        const double tolerance = 1e-7;
        static int Overtime(NodeView view) => Holders(view).Count(customer => customer.IsOvertime);
        static int Busy(NodeView view) =>
            Holders(view).Count(holder => view.Outages.All(outage => outage.Server != holder.Server));
        double Length(Transition step) => step.After.Time - Math.Max(warmUp, step.Before.Time);
        double Area(Func<NodeView, double> level) =>
            history
                .Steps.Where(step => Length(step) > 0)
                .Sum(step => level(step.Before.Node(node.Name)) * Length(step));

        var span = history.End.Time - warmUp;
        Near(Area(view => view.Present) / span, node.MeanPresent, tolerance);
        Near(Area(view => view.Waiting + view.Stalled) / span, node.MeanWaiting, tolerance);
        Near(Area(view => Overtime(view)), node.Overtime, tolerance);

        var serverTime = Area(view =>
            view.ServersOnDuty == Servers.Unlimited ? double.PositiveInfinity : view.ServersOnDuty + Overtime(view)
        );
        if (history.End.Node(node.Name).Model.Servers is SharedProcessor shared)
            Near(Area(view => Math.Min(1, view.InService / shared.Threshold)) / span, node.Utilisation, tolerance);
        else if (serverTime is > 0 and < double.PositiveInfinity)
            Near(Area(view => Busy(view)) / serverTime, node.Utilisation, tolerance);
        else
            Assert.Null(node.Utilisation);
    }

    /// <summary>One customer for each server that is taken.</summary>
    private static IEnumerable<CustomerView> Holders(NodeView view) =>
        view
            .Customers.Concat(view.WrapUps)
            .Concat(view.BlockedBatches)
            .Where(customer => customer.Server is not null)
            .DistinctBy(customer => customer.Server);

    private static void AssertVisits(NodeSummary node, Simulation run)
    {
        var served = run.Services(node.Name).Where(record => record.ExitDate >= run.Summary.WarmUp).ToList();
        Assert.Equal(served.Count, node.Served);
        Assert.Equal(served.Count, node.ByClass.Sum(cls => cls.Served));
        if (served.Average(record => record.ExitDate - record.ArrivalDate) is { } stay)
            Near(stay, node.MeanWait + node.MeanService + node.MeanBlocked, 1e-7);
    }

    internal sealed class Reporter(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
