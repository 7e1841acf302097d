using PureQueue;

namespace Samples;

/// <summary>A desk that a full ward blocks.</summary>
internal static class Blocking
{
    public static void Run()
    {
        var network = Network.Of(
            Node.Named("Desk")
                .WithServers(3)
                .WithArrivals(Distribution.Exponential(rate: 2))
                .WithService(Distribution.Exponential(rate: 1))
                .WithRouting(Router.Probabilistic(("Ward", 0.5))),
            Node.Named("Ward").WithServers(2).WithQueueCapacity(1).WithService(Distribution.Exponential(rate: 1))
        );

        var simulation = new Simulation(network, seed: 0);
        simulation.RunUntil(100);
        Console.WriteLine($"Blocked for {simulation.Summary["Desk"].MeanBlocked:F3} on average");

        State before = simulation.State; // a value: keep it, compare it, step it
        Simulation other = simulation.Fork(); // two futures from one past
        other.RunUntil(200);
        Console.WriteLine(before == simulation.State);
    }
}
