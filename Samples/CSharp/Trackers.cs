using PureQueue;

namespace Samples;

/// <summary>State probabilities over a window, and the time to deadlock.</summary>
internal static class Trackers
{
    public static void Run()
    {
        var options = new SimulationOptions { Tracker = Tracker.NodePopulation, KeepHistory = true };
        var simulation = new Simulation(ModelFile.Read("gridlock.yaml"), options);
        simulation.Run(Stop.AtDeadlock);

        Tracking tracking = simulation.Tracking!;
        Console.WriteLine($"Empty for {tracking.Probabilities(from: 0, to: 10)["0,0"]:F3} of the first 10 units");
        Console.WriteLine($"From first being at 2,2 to deadlock: {tracking.TimesToDeadlock()["2,2"]:F1}");
    }
}
