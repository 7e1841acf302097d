using FsCheck.Fluent;

namespace PureQueue.Tests;

public class LawTests : InScratchFolder
{
    private static readonly NetworkShape Lines = NetworkShape
        .Any.WithTopology(Topology.Line)
        .WithServers(1)
        .WithFeatures(Features.Capacities | Features.GeneralTimes | Features.Batches);

    public static TheoryData<string> Names => [.. Laws.Catalogue.Select(law => law.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_law_holds_on_networks_with_all_features_mixed(string name) =>
        Laws.Catalogue.Single(law => law.Name == name).ToProperty(Everything.WithEvents(120)).Holds(150);

    [Fact]
    public void The_laws_hold_on_Ciws_stream_and_on_calendars_of_several_levels()
    {
        var everything = Law.All([.. Laws.Catalogue]);
        Prop.ForAll(Generators.Trials(Everything.WithEvents(80)), trial =>
                Assert.Null(everything.Check(trial with { Source = RandomSource.Ciw(trial.Source.Seed) }))
            )
            .Holds(40);
        Prop.ForAll(Generators.Trials(Everything.WithNodes(9, 70).WithEvents(100)), trial =>
                Assert.Null(everything.Check(trial))
            )
            .Holds(6);
    }

    [Fact]
    public void The_comparisons_hold_on_lines_and_bite_there()
    {
        Laws.EqualBusyPeriods.ToProperty(Lines.WithNodes(1, 1)).Holds();
        Laws.MoreBufferNeverDelays.ToProperty(Lines).Holds();
        Assert.NotNull(
            Law.OfComparison("More buffer changes nothing", MoreRoom, (a, b) =>
                    a.Completed.All(id => a.DepartureOf(id) == b.DepartureOf(id))
                )
                .Refute(Lines)
        );
    }

    [Fact]
    public void Generated_networks_are_valid_and_every_kind_of_happening_and_event_occurs()
    {
        var trials = Generators.Trials(Everything).Generator.Sample(200, new FsCheck.Rnd(1), 1);
        Assert.All(trials, trial => Assert.DoesNotContain(trial.Network.Check(), problem => !problem.IsWarning));
        var steps = trials.SelectMany(trial => History.Of(trial).Steps).ToList();
        Assert.Empty(
            Enum.GetValues<HappeningKind>()
                .Except(steps.SelectMany(step => step.Happenings).Select(happening => happening.Kind))
        );
        Assert.Equal(
            [EventKind.HoldEnd],
            Enum.GetValues<EventKind>().Except(steps.Select(step => step.Event?.Kind).OfType<EventKind>())
        );
        Assert.Contains(steps, step => step.After.Due.Length > 2);
    }

    [Fact]
    public void A_shape_steers_size_topology_features_and_load()
    {
        var shape = NetworkShape
            .Any.WithFeatures(Features.None)
            .WithTopology(Topology.Line)
            .WithNodes(2, 3)
            .WithLoad(0.5, 0.6);
        Prop.ForAll(Generators.Networks(shape), network =>
            {
                Assert.InRange(network.Nodes.Length, 2, 3);
                var solution = Theory.Solve(network);
                Assert.True(solution.IsSolved);
                Assert.All(solution.Nodes, node => Assert.True(node.Utilisation is > 0.49 and < 0.61));
                Assert.All(solution.Nodes, node => Near(solution.Nodes[0].Throughput!.Value, node.Throughput));
            })
            .Holds();
    }

    [Fact]
    public void Shrinks_are_valid() =>
        Prop.ForAll(Generators.Networks(Everything), network =>
                Generators
                    .Networks(Everything)
                    .Shrinker(network)
                    .Take(40)
                    .All(smaller => smaller != network && smaller.Check().All(problem => problem.IsWarning))
            )
            .Holds(15);

    [Fact]
    public void A_false_law_shrinks_to_the_smallest_network_that_refutes_it()
    {
        var found = Law.OfState("Nobody is blocked towards another node", state =>
                state
                    .Nodes.SelectMany(node => node.Customers)
                    .All(customer => (customer.Destination ?? customer.Node) == customer.Node)
            )
            .Refute()!;
        Assert.Equal((2, 1), (found.Trial.Network.Nodes.Length, found.Trial.Network.Classes.Length));
        Assert.InRange(found.Trial.Events, 1, 12);
        Assert.InRange(ModelFile.ToJson(found.Trial.Network).Length, 1, 330);
        Assert.Null(found.Law.Check(found.Trial with { Events = found.Trial.Events - 1 }));
        Assert.Matches("(?s)^Refuted: Nobody is blocked.*\"nodes\".*Seed: \\d+.*Blocked at", found.ToString());

        Assert.Throws<InputException>(() => found.SaveModel(At("missing/model.json")));
        found.SaveModel(At("model.json"));
        found.SaveTrace(At("run.trace"));
        Assert.Equal(found.Trial.Network, ModelFile.Read(At("model.json")));
        Assert.Equal(found.Trial.Events, (int)Pureq("replay run.trace --json").Json["events"]!);
    }

    [Fact]
    public void A_law_that_throws_is_broken_and_FsCheck_prints_the_counterexample()
    {
        var law = Law.OfState("Desk is quiet", state => state.Node("Desk").Present == 0);
        Assert.IsType<ArgumentException>(law.Check(new(Sample("ward"), RandomSource.Keyed(0), 5))!.Error);
        var nobodyWaits = Law.OfState("Nobody waits", state => state.Nodes.All(node => node.Waiting == 0));
        var failure = Assert.ThrowsAny<Exception>(() => nobodyWaits.ToProperty(Lines).Holds());
        Mentions("Refuted: Nobody waits", failure.Message);
    }

    private static Network MoreRoom(Network network) =>
        network.WithNodes(
            network.Nodes.Select(
                (node, i) => node.WithQueueCapacity(i == 0 ? node.QueueCapacity : node.QueueCapacity + 1)
            )
        );
}
