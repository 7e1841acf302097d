namespace PureQueue.Tests;

public class ExplorationTests
{
    [Fact]
    public void Endings_have_the_probabilities_that_the_random_policy_gives_them()
    {
        var network = Network.Of(Desk(1, 1, 2, 3).WithQueueCapacity(0));
        var exploration = Exploration.Of(State.Initial(network, 0), 10, label: state => $"{state.Customers.Rejected}");
        Assert.Equal(
            [("1", 0.75), ("0", 0.25)],
            exploration.Endings.Select(ending => (ending.Label, ending.Probability))
        );
        Assert.True(exploration.IsComplete);
        Assert.True(exploration.DependsOnTies);
        Assert.False(exploration.CanDeadlock);
        var runs = Enumerable
            .Range(0, 1000)
            .Select(seed => network.RunTo(10, new() { Source = RandomSource.Keyed(seed) }));
        Near(250, runs.Count(run => run.State.Customers.Rejected == 0), 55);
        Assert.Equal(
            exploration.Endings[1].State,
            exploration.Endings[1].Path.Aggregate(State.Initial(network, 0), (state, due) => state.Apply(due).After)
        );
    }

    [Fact]
    public void Equal_states_are_merged_so_ten_ties_cost_subsets_and_not_orders()
    {
        var exploration = Exploration.Of(State.Initial(Network.Of(Desk(1).WithServers(10).WithInitial(10)), 0), 5);
        Assert.Equal((1024, false), (exploration.States, exploration.DependsOnTies));
        Near(1, exploration.Endings.Single().Probability);
    }

    [Fact]
    public void Waits_tell_endings_apart_even_when_the_last_states_are_alike()
    {
        var network = Network
            .Of(Node.Named("Desk").WithClass("Low", 5, 1).WithClass("High", 1, 1))
            .WithClasses(LowAndHigh);
        Assert.Equal(
            [(1, 0.5), (5, 0.5)],
            Exploration.Of(State.Initial(network, 0), 20).Endings.Select(ending => (ending.Score, ending.Probability))
        );
    }

    [Fact]
    public void A_deadlock_that_only_some_orders_reach_is_found()
    {
        var loop = Desk(1, 1, 2).WithQueueCapacity(1).WithRouting(Router.Cycle("Desk", "exit", "exit"));
        Assert.Equal(
            0.5,
            Exploration
                .Of(State.Initial(Network.Of(loop), 0), 20)
                .Endings.Where(ending => ending.Deadlock is not null)
                .Sum(ending => ending.Probability)
        );
    }

    [Fact]
    public void Reaching_the_bound_is_reported_and_proves_nothing()
    {
        var exploration = Exploration.Of(
            State.Initial(Network.Of(Desk(1).WithServers(10).WithInitial(10)), 0),
            5,
            maxStates: 50
        );
        Assert.False(exploration.IsComplete);
        Assert.Null(exploration.CanDeadlock);
        Assert.Null(exploration.DependsOnTies);
        Assert.Equal(50, exploration.States);
        Near(1, exploration.Unexplored);
    }
}
