using PureQueue;

namespace Samples;

/// <summary>A bed that is kept over two nodes, which share a nurse.</summary>
internal static class SharedNurses
{
    public static void Run()
    {
        var network = Network.Of(
            Node.Named("Assess")
                .WithArrivals(Distribution.Dates([0, 1]))
                .WithNeeds([Need.Of("Nurses"), Need.Of("Beds").WithUntil("Treat")])
                .WithService(Distribution.Deterministic(5))
                .WithRouting(Router.To("Treat")),
            Node.Named("Treat").WithNeeds([Need.Of("Nurses")]).WithService(Distribution.Deterministic(20))
        );

        var simulation = new Simulation(
            network.WithPools(Pool.Named("Nurses"), Pool.Named("Beds").WithSize(2)),
            seed: 0
        );
        simulation.RunUntil(8);
        foreach (var patient in simulation.State.Pool("Beds").Holders)
            Console.WriteLine($"{patient.Id} at {patient.Node} has {string.Join(" and ", patient.Holds)}");
    }
}
