using FsCheck.Fluent;

namespace PureQueue.Tests;

public class ModelChangeTests : InScratchFolder
{
    [Fact]
    public void New_servers_start_at_once_and_utilisation_counts_them_from_then()
    {
        var run = Changed(Desk(10, 0, 1, 2), 5, desk => desk.WithServers(3), 20);
        Assert.Equal([10, 15, 15], run.Exits());
        Near(30.0 / 50, run.Summary["Desk"].Utilisation);
    }

    [Fact]
    public void Servers_that_are_taken_away_finish_as_overtime()
    {
        var run = Changed(Desk(10, 0, 1, 2).WithServers(2), 5, desk => desk.WithServers(1), 30);
        Assert.Equal([10, 11, 20], run.Exits());
        Assert.Equal(6, run.Summary["Desk"].Overtime);
    }

    [Fact]
    public void Services_under_way_keep_their_work()
    {
        Assert.Equal([10, 11], Changed(Desk(10, 0, 1), 5, desk => desk.WithService(Deterministic(1)), 20).Exits());
        Assert.Equal(
            [12, 12],
            Changed(
                    Desk(10, 0, 0).WithServers(Servers.ProcessorSharing()),
                    4,
                    desk => desk.WithServers(Servers.ProcessorSharing(threshold: 2)),
                    20
                )
                .Exits()
        );
    }

    [Fact]
    public void A_new_timetable_applies_as_if_it_had_always_run()
    {
        Assert.Equal(
            [0, 7, 7],
            Changed(Desk(6, 0, 1, 2), 5, desk => desk.WithServers(Servers.Schedule([3, 7], [2, 0])), 30).Starts()
        );
        Assert.Equal(
            [0, 8, 12],
            Changed(Desk(6, 0, 1, 2), 5, desk => desk.WithServers(Servers.Slotted([4], [1])), 30).Starts()
        );
    }

    [Fact]
    public void A_changed_stream_starts_from_now() =>
        Assert.Equal([1, 7, 8], Changed(Desk(0, 1, 6), 5, desk => desk.WithArrivals(Dates([2, 7, 8])), 20).Starts());

    [Fact]
    public void More_room_releases_those_who_are_blocked()
    {
        var run = Network.Of(Desk(1, 0, 1.5).WithRouting(Router.To("Next")), SlowNext).RunTo(5);
        run.ChangeNetwork(run.State.Network.WithNode("Next", next => next.WithQueueCapacity(1)));
        Assert.Equal([1, 5], run.Exits());
    }

    [Fact]
    public void A_change_that_cannot_apply_is_refused_and_leaves_the_run_as_it_was()
    {
        var run = Desk(10, 0).RunTo(5);
        var before = run.State;
        void Refused(Network network, string cause) =>
            Mentions(cause, Assert.Throws<InputException>(() => run.ChangeNetwork(network)).Message);
        Refused(Network.Of(SlowNext), "must keep its nodes");
        Refused(before.Network.WithClasses(CustomerClass.Named("Other")), "must keep its classes");
        Refused(before.Network.WithTies(TiePolicy.Ordered), "ties: cannot change");
        Refused(Network.Of(Desk(1).WithServers(Servers.ProcessorSharing())), "processor sharing");
        Assert.Equal(before, run.State);
    }

    [Fact]
    public void Changing_to_an_equal_model_changes_nothing() =>
        Prop.ForAll(Generators.Trials(Everything.WithEvents(60)), trial =>
            {
                var state = History.Of(trial).End;
                var equal = ModelFile.Parse(ModelFile.ToJson(trial.Network));
                Assert.Equal(state, state.ChangeNetwork(equal).After);
            })
            .Holds(150);

    [Fact]
    public void After_any_change_the_run_goes_on_soundly_and_saves_and_replays()
    {
        var shape = Everything
            .WithNodes(3, 3)
            .WithFeatures(Features.All & ~(Features.Classes | Features.Sharing | Features.TimeResolution));
        var changes = 0;
        Prop.ForAll(Generators.Trials(shape), Generators.Networks(shape), (trial, other) =>
            {
                using var trace = new TraceFile(At("trace"));
                var run = new Simulation(trial.Network, new SimulationOptions { Source = trial.Source }, trace);
                for (var i = 0; i < 100 && run.State.Census.Parts < 500 && double.IsFinite(run.State.NextDate); i++)
                {
                    if (i == 40)
                        changes += ChangesTo(other, run) ? 1 : 0;
                    if (double.IsFinite(run.State.NextDate))
                        run.Step();
                    Assert.DoesNotContain(run.State.Nodes.SelectMany(node => node.Customers), customer =>
                        CouldStart(customer, run.State)
                    );
                    Assert.All(run.State.Nodes.SelectMany(node => node.Customers), customer =>
                        Assert.False(
                            customer.Destination is { } next && run.State.Node(next).HasRoomFor(customer.NextClass!)
                        )
                    );
                }

                Assert.Equal(run.State.Nodes.Sum(node => node.Present), run.Unfinished.Count);
                trace.Finish();
                Snapshot.Save(run, At("snapshot"));
                Assert.Equal(run.State, Snapshot.Load(At("snapshot")).State);
                Assert.Equal(run.Summary.ToJson(), TraceFile.Replay(At("trace")).Summary.ToJson());
            })
            .Holds(150);
        Assert.InRange(changes, 100, 150);
    }

    /// <summary>Changes a run's model, unless it has batches or parts that the other model has no rule for.</summary>
    private static bool ChangesTo(Network other, Simulation run)
    {
        var old = run.State.Network;

        // Parts that are under way must still be routed to their joins.
        if (run.State.Census.Parts > 0)
            other = old.WithNodes(
                old.Nodes.Select(node => node.WithService(Exponential(2)).WithQueueCapacity(node.QueueCapacity + 1))
            );
        try
        {
            run.ChangeNetwork(
                other.WithTies(old.Ties).WithPools([.. other.Pools, .. old.Pools.Skip(other.Pools.Length)])
            );
            return true;
        }
        catch (InputException refusal)
        {
            Assert.All(refusal.Problems, problem =>
                Assert.Matches("a batch is here|has customers in parts", problem.Message)
            );
            return false;
        }
    }

    private static bool CouldStart(CustomerView customer, State state)
    {
        static bool Waits(CustomerView each) => each.Status is CustomerStatus.Waiting or CustomerStatus.Interrupted;
        var node = state.Node(customer.Node);
        bool HasNeedsMet(CustomerView each) =>
            node
                .Model.SettingsFor(each.Class)
                .Needs.All(need => need.Pools.Any(pool => state.Pool(pool).Free >= need.Count));

        if (!Waits(customer) || node.FreeServers == 0)
            return false;
        if (node.Model.ServeTogether is not { } batching)
            return HasNeedsMet(customer);
        var group = node
            .Customers.Where(each => Waits(each) && (!batching.OneClass || each.Class == customer.Class))
            .ToList();
        return group.Count >= batching.Least && group.All(HasNeedsMet);
    }

    private static Simulation Changed(Node desk, double at, Func<Node, Node> change, double until)
    {
        var run = desk.RunTo(at);
        run.ChangeNetwork(Network.Of(change(desk)));
        run.RunUntil(until);
        return run;
    }
}
