using FsCheck.Fluent;

namespace PureQueue.Tests;

public class PoolFigureTests : InScratchFolder
{
    // Units are taken over 0 to 7, 1 to 8 and 8 to 15. The last of each seven is wrap-up, and the level falls at 5.
    private static readonly Network Falling = Network
        .Of(Desk(6, 0, 1, 2).WithServers(2).WithNeeds([Need.Of("Staff")]).WithWrapUp(Deterministic(1)))
        .WithPools(Pool.Named("Staff").WithSize(Servers.Staffing([5, double.PositiveInfinity], [2, 1])));

    [Fact]
    public void A_pool_has_its_use_overtime_wait_periods_and_occupancy()
    {
        var staff = Falling.RunTo(20, new() { PeriodLength = 10, KeepOccupancy = true }).Summary.Pool("Staff");
        Near(21.0 / 20, staff.MeanInUse);
        Near(2, staff.Overtime);
        Near(21.0 / 27, staff.Utilisation);
        Near(2, staff.MeanWait);
        Assert.Equal([0.25, 0.45, 0.3], staff.Occupancy.Select(share => Math.Round(share, 9)));
        Assert.Equal(
            [(3, 1.5, 1.6, 2), (0, 1, 0.5, 0)],
            staff.Periods.Select(period =>
                (period.Arrived, period.Size, period.Figures.MeanInUse, period.Figures.Overtime)
            )
        );
    }

    [Fact]
    public void Wrap_up_is_busy_time_with_nobody_present_and_is_cut_at_both_ends_of_the_span()
    {
        var desk = Falling.RunTo(14.5, new() { WarmUp = 6.5 }).Summary["Desk"];
        Near(2.0 / 16, desk.WrapUpShare);
        Near(8.5 / 16, desk.Utilisation);
        Near(8.0 / 8, desk.MeanPresent);
    }

    [Fact]
    public void The_new_keys_and_columns_come_with_their_features_only()
    {
        ModelFile.Write(Falling, At("pools.json"));
        var with = Pureq("run pools.json --until 20 --json --records r.csv").Json;
        Assert.Equal(
            ["name", "meanInUse", "utilisation", "overtime", "meanWait"],
            with["pools"]![0]!.AsObject().Select(member => member.Key)
        );
        Near(3.0 / 40, (double)with["nodes"]![0]!["wrapUpShare"]!);
        Assert.EndsWith(",pools", File.ReadLines(At("r.csv")).First(), StringComparison.Ordinal);
        Assert.DoesNotMatch("pools|wrapUp", Desk(1, 0).RunTo(5).Summary.ToJson());
    }

    [Fact]
    public void The_use_of_pools_is_the_area_under_what_the_states_show() =>
        Prop.ForAll(Generators.Trials(Everything.WithEvents(80)), trial =>
            {
                var history = History.Of(trial);
                var run = new Simulation(trial.Network, new SimulationOptions { Source = trial.Source });
                foreach (var _ in history.Steps.Skip(1))
                    run.Step();
                double Mean(Func<State, int> count) =>
                    history.Steps.Sum(step => count(step.Before) * (step.After.Time - step.Before.Time))
                    / history.End.Time;
                foreach (var pool in history.End.Time > 0 ? run.Summary.Pools : [])
                    Near(Mean(state => state.Pool(pool.Name).InUse), pool.MeanInUse, 1e-7);
            })
            .Holds(200);

    [Fact]
    public void Pools_can_be_swept_and_be_goals()
    {
        var network = Network
            .Of(Markov(2, 1).WithServers(Servers.Infinite).WithNeeds([Need.Of("Staff")]))
            .WithPools(Pool.Named("Staff"));
        var result = Experiment
            .Of(network, Stop.AtTime(2000))
            .WithWarmUp(50)
            .WithOccupancy()
            .WithPeriods(1000)
            .WithSweep("Staff.size", 3, 4, 5)
            .WithGoalAtMost("Staff.utilisation", 0.55)
            .Run();
        Mentions("take 4 of Staff", result.Goal!.ToString());
        var four = result.Goal.Scenario!;
        Agrees(2.0 / 23, four["Staff.meanWait"]);
        Agrees(3.0 / 23, four["Staff.occupancy[0]"]);
        Agrees(2, four["Staff.periods[1].meanInUse"]);
        Assert.False(four["Staff.overtime"]!.IsUnseen);
        Mentions("\"meanInUse\"", result.ToJson());
        Assert.All(["pool of 4", "needs Staff", "Size and use of Staff"], part => Mentions(part, result.ToHtml()));
    }
}
