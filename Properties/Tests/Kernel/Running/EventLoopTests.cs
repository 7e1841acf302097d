using FsCheck.Fluent;

namespace PureQueue.Tests;

/// <summary>A run keeps one draft for many events. None of that may show.</summary>
public class EventLoopTests
{
    private static readonly SimulationOptions Unwatched = new() { KeepRecords = false };

    [Fact]
    public void A_long_lived_draft_gives_the_states_of_single_steps() =>
        Prop.ForAll(Generators.Trials(Everything.WithNodes(1, 20)), trial =>
            {
                var history = History.Of(trial);
                var end = history.End.Time;
                var stepped = history.Steps.Last(step => step.Event is null || step.After.Time < end).After;
                Assert.Equal(
                    stepped.WaitUntil(end),
                    trial.Network.RunTo(end, Unwatched with { Source = trial.Source }).State
                );
            })
            .Holds(60);

    [Theory]
    [InlineData(1)]
    [InlineData(33)]
    [InlineData(1000)]
    [InlineData(70_000)]
    public void A_failure_in_mid_event_leaves_the_run_at_the_event_before(int goodServices)
    {
        // The bad draw comes at the second node, when the event has already changed the first.
        var service = Sequential([.. Enumerable.Repeat(1.1, goodServices), 0]) - Deterministic(1);
        var network = Network.Of(
            Markov(0.5, 1).WithRouting(Router.To("Next")),
            Node.Named("Next").WithServers(9).WithService(service)
        );
        var failed = new Simulation(network, seed: 0);
        Assert.Throws<SimulationException>(() => failed.RunUntil(1e9));

        var stepped = new Simulation(network, seed: 0);

        stepped.Run(Stop.When(state => state.Time == failed.State.Time));
        Assert.Throws<SimulationException>(() => stepped.State.Step());
        Assert.Equal(stepped.State, failed.State);
        Assert.Equal(stepped.Records, failed.Records);
        Assert.Equal(stepped.Summary["Desk"].MeanWaiting, failed.Summary["Desk"].MeanWaiting);
        Assert.Equal(stepped.Summary.Events, failed.Summary.Events);

        failed.ChangeNetwork(network.WithNode("Next", node => node.WithService(Deterministic(1))));
        Assert.Equal(StopReason.Time, failed.RunUntil(failed.State.Time + 10));
    }

    [Fact]
    public void A_users_function_is_not_called_again_when_a_later_event_fails()
    {
        var asked = new List<long>();
        var router = Router.Custom(at =>
        {
            asked.Add(at.Customer!.Id);
            return at.Customer.Id < 100 ? Network.Exit : throw new ArithmeticException();
        });
        var run = new Simulation(Network.Of(Markov(1, 2).WithRouting(router)), Unwatched);
        Assert.Throws<ArithmeticException>(() => run.RunUntil(1e9));
        Assert.Equal((99, 99), (run.State.Customers.Completed, run.Summary["Desk"].Served));
        Assert.Equal(Enumerable.Range(1, 100).Select(id => (long)id), asked);
    }

    [Fact]
    public void What_a_function_was_shown_does_not_change_when_the_run_goes_on()
    {
        var shown = new List<(NodeView View, string Text)>();
        var service = Custom(at =>
        {
            shown.Add((at.Here, at.Here.ToString()));
            return at.Draw(Exponential(1));
        });
        Markov(0.9, 1).WithService(service).RunTo(200);
        Assert.True(shown.DistinctBy(each => each.Text).Count() > 3);
        Assert.All(shown, each => Assert.Equal(each.Text, each.View.ToString()));
    }

    [Fact]
    public void A_callback_sees_the_state_after_the_event_of_its_record()
    {
        Simulation? run = null;
        var seen = new List<(double? Exit, double Clock, long Completed)>();
        var callback = Recorder.OfRecords(record =>
            seen.Add((record.ExitDate, run!.State.Time, run.Summary["Desk"].Served))
        );
        run = new(Network.Of(Desk(1, 1, 5, 9)), Unwatched, callback);
        run.RunUntil(20);
        Assert.Equal([(2, 2, 1), (6, 6, 2), (10, 10, 3)], seen);
    }

    [Fact]
    public void A_run_cannot_be_changed_by_its_own_recorder_or_stop()
    {
        var network = Network.Of(Markov(1, 2));
        Simulation? run = null;
        bool Change(State _)
        {
            run!.ChangeNetwork(network);
            return false;
        }

        run = new(network, Unwatched, Recorder.OfRecords(_ => Change(run!.State)));
        Assert.Throws<InvalidOperationException>(() => run.RunUntil(9));
        run = new(network, Unwatched);
        Assert.Throws<InvalidOperationException>(() => run.Run(Stop.When(Change).Or(Stop.AtTime(9))));
        Assert.Equal(StopReason.Time, run.RunUntil(9));
    }

    [Theory]
    [InlineData(11)]
    [InlineData(13)]
    [InlineData(40)]
    public void Victims_are_picked_in_order_among_few_services_and_among_many(int servers)
    {
        var busy = Node.Named("Desk")
            .WithArrivals(Exponential(0.6 * servers), "Low")
            .WithArrivals(Exponential(0.4 * servers), "High")
            .WithService(Exponential(1))
            .WithPriorityPreemption(Preemption.Resume);
        Servers[] kinds =
        [
            Servers.Fixed(servers),
            Servers.Schedule([2, 4], [servers, servers / 3]),
            Servers.Slotted([1, 1.2], [servers, servers / 2], capacitated: true, preemption: Preemption.Resume),
        ];
        foreach (var kind in kinds)
        {
            var trial = new Trial(
                Network.Of(busy.WithServers(kind)).WithClasses(LowAndHigh),
                RandomSource.Keyed(1),
                Events: 25 * servers
            );
            Assert.Contains(History.Of(trial).Records, record => record.Type == RecordType.InterruptedService);
            Assert.Null(Law.All(Laws.OrderOfService, Laws.TimetablesKept, Laws.ResumeIsExact).Check(trial));
        }
    }
}
