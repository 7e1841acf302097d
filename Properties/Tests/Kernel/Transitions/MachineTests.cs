namespace PureQueue.Tests;

public class MachineTests : InScratchFolder
{
    private static readonly Breakdowns DownFrom3To5 = Breakdowns.Of(Sequential([3, 100]), Deterministic(2));

    [Fact]
    public void A_setup_is_part_of_the_wait_and_busy_time_and_goes_by_the_last_class()
    {
        var desk = Node.Named("Desk")
            .WithClass("Low", 1, 0, 0.5)
            .WithClass("High", 1, 9)
            .WithSetup(Setup.Of(Deterministic(2)).WithFrom("Low", Deterministic(5)));
        var run = Network.Of(desk).WithClasses(LowAndHigh).RunTo(20);
        Assert.Equal([2, 3, 14], run.Starts());
        Near(7.0 / 20, run.Summary["Desk"].SetupShare);
        Near(10.0 / 20, run.Summary["Desk"].Utilisation);
        Near(9.5 / 20, run.Summary["Desk"].MeanWaiting);
    }

    [Fact]
    public void Time_down_is_idle_even_with_a_blocked_customer_and_a_paused_one_is_waiting()
    {
        var paused = Desk(4, 1).WithBreakdowns(DownFrom3To5).RunTo(10).Summary["Desk"];
        Assert.Equal((0.4, 0.2, 2, 0.2), (paused.Utilisation, paused.DownShare, paused.MeanWait, paused.MeanWaiting));
        var blocked = Network.Of(
            Desk(1, 0).WithBreakdowns(DownFrom3To5).WithRouting(Router.To("Next")),
            SlowNext.WithInitial(1)
        );
        Near(8.0 / 10, blocked.RunTo(10).Summary["Desk"].Utilisation);
        Near(3.0 / 4, blocked.RunTo(4).Summary["Desk"].Utilisation);
    }

    [Fact]
    public void A_batch_counts_once_in_utilisation_and_each_member_in_the_number_present()
    {
        var desk = Desk(4, 0, 1, 2, 3).WithServeTogether(Batching.Of(3, 3).WithTimeout(5)).RunTo(20).Summary["Desk"];
        Near(8.0 / 20, desk.Utilisation);
        Near(2, desk.MeanBatch);
        Near((6 + 5 + 4 + 9) / 20.0, desk.MeanPresent);
    }

    [Fact]
    public void Failures_do_not_keep_a_run_going_but_a_repair_that_someone_waits_for_does()
    {
        var run = Network
            .Of(Desk(1, 4).WithBreakdowns(Breakdowns.Of(Deterministic(3), Deterministic(2))))
            .RunTo(Stop.WhenExhausted);
        Assert.Equal((StopReason.Exhausted, 6), (run.Summary.StopReason, run.State.Time));
    }

    [Fact]
    public void A_repair_that_needs_the_paused_customers_operator_is_a_deadlock()
    {
        var desk = Desk(9, 0)
            .WithServers(1)
            .WithNeeds([Need.Of("Staff")])
            .WithBreakdowns(DownFrom3To5.WithNeeds(Need.Of("Staff")));
        var run = Network.Of(desk).WithPools(Pool.Named("Staff")).RunTo(Stop.AtDeadlock);
        Assert.Equal(
            "the repair of server 1 at Desk waits for Staff, held by customer 1\ncustomer 1 at Desk holds 1 of Staff, and waits for their server's repair",
            run.Summary.Deadlock?.ToString()
        );
    }

    [Fact]
    public void A_server_that_will_no_longer_fail_is_up_at_once()
    {
        var run = Desk(4, 1).WithBreakdowns(DownFrom3To5).RunTo(3.5);
        run.ChangeNetwork(Network.Of(Desk(4, 1)));
        run.RunUntil(20);
        Assert.Equal([5.5], run.Exits());
    }

    [Theory]
    [InlineData("setup: { time: 1 }, servers: infinite", "must be a number or staffing")]
    [InlineData("setup: { time: 1, from: { Costumer: 2 } }", "no class \"Costumer\"")]
    [InlineData("setup: { time: 1 }, discipline: shortestRemaining", "cannot go with setup")]
    [InlineData("setup: { time: 1 }", "add afterIdle")]
    [InlineData("breakdowns: { upTime: 0, repair: 1 }", "would never be up")]
    [InlineData("breakdowns: { upTime: 9, repair: 1, needs: [Fitters] }", "no pool \"Fitters\"")]
    [InlineData("breakdowns: { upTime: 1, repair: 2 }", "is offered 150% of its capacity")]
    [InlineData("breakdowns: { upTime: { type: attribute, name: size }, repair: 1 }", "drawn for no one customer")]
    [InlineData("serveTogether: { least: 3 }, queueCapacity: 2", "must be at least 3")]
    [InlineData("serveTogether: { least: 3, most: 2 }", "must be at least least")]
    [InlineData("serveTogether: {}, servers: { type: processorSharing }", "cannot go with sharing")]
    [InlineData(
        "routing: { type: fork, to: [Other], join: Desk }",
        "can leave from \"Other\" without reaching their join"
    )]
    [InlineData("routing: { type: fork, to: [Other], join: exit, copies: 1.5 }", "whole numbers")]
    [InlineData(
        "routing: { type: fork, to: [Other, Other], join: exit }",
        "nodes[Other]: is overloaded: it is offered 160%"
    )]
    [InlineData("routing: { type: shortestQueue, to: [Other], sample: 2 }", "from 1 to the 1 nodes listed")]
    [InlineData("patience: { type: attribute, name: size }", "nodes[Desk].patience: no attribute \"size\"")]
    [InlineData("patience: { type: truncated, of: { type: exponential, mean: 1 }, lower: 50 }", "hardly ever")]
    public void Check_names_the_mistake(string keys, string message)
    {
        var model = $$"""
            nodes:
              - { name: Desk, arrivals: { type: exponential, rate: 1 }, service: 0.5, {{keys}} }
              - { name: Other, service: 0.8 }
            """;
        Mentions(message, string.Join('\n', ModelFile.Check(Write("model.yaml", model))));
    }

    [Fact]
    public void Full_batches_are_not_taken_for_an_overload() => Assert.Empty(Sample("steriliser").Check());

    [Fact]
    public void A_full_line_with_no_batch_is_no_deadlock_if_someone_may_be_rerouted_into_it()
    {
        const string model = """
            classes: [{ name: Green }, { name: Blue, priority: 1 }]
            nodes:
              - { name: A, queueCapacity: 3, serveTogether: { least: 3, oneClass: true }, service: 0 }
              - name: B
                servers: 2
                priorityPreemption: reroute
                service: 0
                routing: A
                byClass: { Blue: { arrivals: 1 }, Green: { arrivals: 1 } }
            """;
        var rerouting = ModelFile.Parse(model);
        Assert.Null(Laws.DeadlockIsFinal.Check(new(rerouting, RandomSource.Keyed(1), 30)));
        var resuming = rerouting.WithNode("B", node => node.WithPriorityPreemption(Preemption.Resume));
        Assert.Contains(State.Initial(resuming, 1).Steps().Take(30), step => step.After.FindDeadlock() is not null);
    }
}
