namespace PureQueue.Tests;

public class FixedTimeTests : InScratchFolder
{
    private static readonly NetworkShape Plain = NetworkShape.Any.WithFeatures(Features.None).WithEvents(100);

    [Theory]
    [InlineData(0, 2)]
    [InlineData(3, 5)]
    [InlineData(10, 12)]
    public void A_queue_is_made_of_the_fewest_customers(int longest, int customers)
    {
        var law = Law.OfState("Queues are short", state => state.Nodes.All(node => node.Waiting <= longest));
        Assert.Equal(customers, Saved(law, Plain).State.Customers.Arrived);
    }

    [Fact]
    public void A_long_wait_takes_two_customers_and_names_the_figure()
    {
        var law = Law.OfRun("Waits are short", history =>
            Expect.AtMost("the longest wait", history.Summary.Nodes.Max(node => node.MaxWait), 10)
        );
        Assert.Equal(2, Saved(law, Plain).State.Customers.Arrived);
        Assert.Matches(@"^the longest wait is 1\d, above 10$", law.Test(Plain).Counterexample!.Reason);
    }

    [Fact]
    public void Routing_and_patience_are_fixed_too()
    {
        var deadlock = Saved(
            Law.OfState("No deadlock", state => state.FindDeadlock() is null),
            Plain.WithFeatures(Features.Capacities)
        );
        Assert.NotNull(deadlock.Summary.Deadlock);
        var reneging = Saved(
            Law.OfState("Nobody reneges", state => state.Customers.Reneged == 0),
            Plain.WithFeatures(Features.Reneging)
        );
        Assert.Equal((2, 1), (reneging.State.Customers.Arrived, reneging.State.Customers.Reneged));
    }

    [Fact]
    public void In_a_comparison_each_customer_keeps_their_work()
    {
        var law = Law.OfComparison(
            "LIFO delays nobody",
            network => network.WithNodes(network.Nodes.Select(node => node.WithDiscipline(Discipline.Lifo))),
            (fifo, lifo) => Expect.OfEach(fifo.Completed, id => lifo.DepartureOf(id) <= fifo.DepartureOf(id))
        );
        var oneServer = Plain.WithTopology(Topology.Line).WithServers(1);
        var fifo = Saved(law, oneServer);
        var lifo = fifo.State.Network.Nodes[0].WithDiscipline(Discipline.Lifo);
        static IEnumerable<double?> Work(Simulation run) => run.Services("A").Select(record => record.ServiceTime);
        Assert.Equal(3, fifo.State.Customers.Arrived);
        Assert.Equal(Work(fifo), Work(fifo.State.Network.WithNodes([lifo]).RunTo(1000)));
    }

    [Fact]
    public void The_fixed_times_are_ones_that_the_model_could_have_drawn()
    {
        var desk = Node.Named("Desk").WithArrivals(Uniform(2, 6)).WithService(Uniform(3, 5));
        var law = Law.OfStep("Nobody waits for 5", step => step.Records.All(record => record.WaitingTime < 5));
        var run = Saved(law, ModelFamily.Of(Network.Of(desk)).KeepingModels());
        var arrivals = run.Services().ConvertAll(record => record.ArrivalDate);
        Assert.All(run.Services(), record => Assert.InRange(record.ServiceTime!.Value, 3, 5));
        Assert.All(arrivals.Zip(arrivals.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, 2, 6));
        Assert.Equal(3, arrivals.Count);
    }

    /// <summary>
    /// The run of the saved counterexample, which must break the law with any seed and have whole times.
    /// </summary>
    private Simulation Saved(Law law, ModelFamily family)
    {
        var found = law.Test(family).Counterexample!;
        Assert.False(found.NeedsSeed, found.ToString());
        found.SaveModel(At("model.json"));
        var network = ModelFile.Read(At("model.json"));
        Assert.NotNull(law.Check(new(network, RandomSource.Keyed(987654), 1000)));
        var run = network.RunTo(1000);
        Assert.All(run.Records, record => Assert.True(double.IsInteger(record.ExitDate!.Value), found.ToString()));
        return run;
    }
}
