namespace PureQueue.Tests;

/// <summary>The figures printed in Ciw's manual.</summary>
public class CiwManualTests
{
    private static SimulationOptions Ciw => new() { Source = RandomSource.Ciw(0) };

    [Fact]
    public void Blocking_and_rejection()
    {
        var records = CoreCase("blocking-and-rejection").RunTo(100, Ciw).Records;
        var rejected = records.Single(record => record.Id == 283);
        var blocked = records.First(record => record.Id == 281);
        Assert.Equal(RecordType.Rejection, rejected.Type);
        Assert.Equal(CoreCase("blocking-and-rejection").Nodes[1].Name, rejected.Node);
        Assert.Equal(12, rejected.QueueSizeAtArrival);
        Near(86.79600309018552, rejected.ArrivalDate);
        Assert.InRange(blocked.TimeBlocked!.Value, 0.75070, 0.75071);
        Assert.Equal(3, blocked.Server);
    }

    [Fact]
    public void Processor_sharing()
    {
        var run = Thousand(CoreCase("processor-sharing"));
        Assert.InRange(
            run.Records.Where(record => record.ArrivalDate > 50).Average(record => record.ServiceTime)!.Value,
            0.1935655,
            0.1935656
        );
        Near(254.04549188579372, run.State.Time);
        Near(
            254.04549188579372,
            Thousand(
                run.State.Network.WithNodes(run.State.Network.Nodes.Select(node => node.WithServers(Servers.Infinite)))
            ).State.Time
        );
    }

    [Fact]
    public void Limited_sharing()
    {
        var found = Thousand(CoreCase("limited-sharing"))
            .Records.ToLookup(record => record.WaitingTime > 0, record => record.QueueSizeAtArrival);
        Assert.Equal((2, 3), (found[false].Max(), found[true].Min()));
    }

    [Fact]
    public void Threshold_sharing()
    {
        var shares = CoreCase("threshold-sharing")
            .RunTo(1000, Ciw with { Tracker = Tracker.SystemPopulation, KeepHistory = true })
            .Tracking!.Probabilities(100, 900);
        Near(0.4398895319845431, shares["0"]);
        Near(0.36347562618363427, shares["1"]);
        Near(0.14507848814897362, shares["2"]);
        Near(0.00013209084153452012, shares["8"]);
    }

    [Fact]
    public void Slotted_service()
    {
        var network = CoreCase("slotted-service");
        var options = Ciw with { Source = RandomSource.Ciw(1) };
        static IEnumerable<double> StartDates(Simulation run) =>
            run.Records.Select(record => Math.Round(record.ServiceStartDate!.Value, 9)).Distinct().Order();
        Assert.Equal([1.5, 2.3, 2.8, 4.3, 5.1, 5.6], StartDates(network.RunTo(7, options)));
        var slots = (SlottedServers)network.Nodes[0].Servers;
        Assert.Equal(
            [11.5, 12.3, 12.8, 14.3],
            StartDates(
                network.Nodes[0].WithServers(Servers.Slotted(slots.Slots, slots.Sizes, offset: 10)).RunTo(15, options)
            )
        );
    }

    private static Simulation Thousand(Network network)
    {
        var run = new Simulation(network, Ciw);
        run.Run(Stop.AfterCustomers(1000));
        return run;
    }
}
