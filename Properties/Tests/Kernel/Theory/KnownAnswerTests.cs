namespace PureQueue.Tests;

/// <summary>Models beyond what <see cref="Theory"/> solves, whose answers are known from elsewhere.</summary>
public class KnownAnswerTests
{
    [Fact]
    public void Two_tokens_kept_over_two_servers()
    {
        var found = LongRun(
            """
            pools: [{ name: Tokens, size: 2 }]
            nodes:
              - { name: Gate, arrivals: { type: exponential, rate: 0.5 }, needs: [{ pool: Tokens, until: Second }], service: 0, routing: First }
              - { name: First, service: { type: exponential, rate: 1 }, routing: Second }
              - { name: Second, service: { type: exponential, rate: 1 } }
            """
        );
        Agrees(5.6, found["meanTimeInSystem"]);
        Agrees(2.81667, found["Tokens.meanWait"]);
        Agrees(1.39167, found["Tokens.meanInUse"]);
    }

    [Fact]
    public void A_server_with_an_orbit_of_retrials()
    {
        var found = LongRun(
            """
            nodes:
              - { name: Desk, arrivals: { type: exponential, rate: 0.7 }, service: { type: exponential, rate: 1 }, queueCapacity: 0, whenFull: Orbit }
              - { name: Orbit, servers: infinite, service: { type: exponential, rate: 0.5 }, routing: Desk }
            """
        );
        Agrees(4.9, found["Orbit.meanPresent"]);
        Agrees(8, found["meanTimeInSystem"]);
    }

    /// <summary>
    /// The example SimpleMSK of the ContactCenters library, by the Université de Montréal, against the intervals
    /// published for it.
    /// </summary>
    [Fact]
    public void SimpleMSK()
    {
        double[] ends = [120, 240, 360];
        double[][] rates =
        [
            [4.2, 5.3, 3.2],
            [5.1, 4.3, 4.8],
            [6.3, 5.2, 4.8],
        ];
        double[] service = [0.5, 0.6, 0.4];
        double[] patience = [0.3, 0.4, 0.2];
        Need[] needs = [Need.Of("A"), Need.Of("A", "B"), Need.Of("B")];

        // A call's times go by the period of its arrival, so each type has a class for each period.
        var calls = Node.Named("Calls");
        var classes = new List<CustomerClass>();
        foreach (
            var (type, period) in from type in Enumerable.Range(0, 3)
            from period in Enumerable.Range(0, 3)
            select (type, period)
        )
        {
            classes.Add(CustomerClass.Named($"Type {type} in {period}"));
            var arrivals = PoissonIntervals(rates[type].Select((rate, each) => each == period ? rate : 0), ends);
            calls = calls.ForClass(classes[^1].Name, node =>
                node.WithArrivals(arrivals)
                    .WithService(Exponential(service[period]))
                    .WithPatience(Exponential(patience[period]))
                    .WithNeeds([needs[type]])
            );
        }

        static Pool Agents(string name, params int[] counts) =>
            Pool.Named(name).WithSize(Servers.Staffing([120, 240, double.PositiveInfinity], counts));
        var network = Network
            .Of(calls)
            .WithClasses([.. classes])
            .WithPools(Agents("A", 12, 18, 9), Agents("B", 15, 20, 11))
            .WithDemand(Gamma(28.7, 1 / 28.7));
        var days = Experiment
            .Of(network, Stop.AfterDraining(360))
            .WithReplications(400)
            .WithTargetWait(1.0 / 3)
            .WithShortWait(1.0 / 3)
            .Estimates();

        void Overlaps(double published, double halfWidth, string figure)
        {
            Near(published, days[figure]!.Mean, halfWidth + 2 * days[figure]!.StandardError!.Value);
            Assert.InRange(days[figure]!.StandardError!.Value, 0, halfWidth);
        }

        Overlaps(4297, 27, "Calls.served");
        Overlaps(910, 34, "Calls.reneged");
        Overlaps(0.501, 0.008, "Calls.servedWithin");
    }

    [Theory]
    [InlineData(1, 1.268433)]
    [InlineData(2, 1.140651)]
    [InlineData(4, 1.182523)]
    public void Batches_of_at_most_four(int least, double wait)
    {
        var found = LongRun(
            $$"""
            nodes:
              - { name: Oven, arrivals: { type: exponential, rate: 2 }, service: { type: exponential, rate: 1 }, serveTogether: { least: {{least}}, most: 4 } }
            """
        );
        Agrees(wait, found["Oven.meanWait"]);
    }

    /// <summary>The machine shop of SimPy's examples. Ten parts circle, so that no machine lacks work.</summary>
    [Fact]
    public void Ten_machines_share_a_repairer()
    {
        var shop = ModelFile.Parse(
            """
            pools: [{ name: Repairer, size: 1 }]
            nodes:
              - name: Machines
                servers: 10
                initial: 10
                service: { type: normal, mean: 10, sd: 2 }
                routing: Machines
                breakdowns: { upTime: { type: exponential, mean: 300 }, repair: 30, needs: [{ pool: Repairer }] }
            """
        );
        var parts = Experiment.Of(shop, Stop.AtTime(40_320)).WithReplications(30).Estimates()["Machines.served"]!;
        Agrees(33_110, parts);
        Near(380, parts.StandardError * Math.Sqrt(30), 150);
    }

    private static ScenarioResult LongRun(string model) =>
        Experiment.Of(ModelFile.Parse(model), Stop.AtTime(10_000)).WithWarmUp(200).WithReplications(20).Estimates();
}
