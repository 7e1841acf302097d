using PureQueue;

namespace Samples;

/// <summary>Exact results for a large call centre.</summary>
internal static class Exact
{
    public static void Run()
    {
        var centre = Node.Named("Agents")
            .WithServers(10_000)
            .WithArrivals(Distribution.Exponential(9_990))
            .WithService(Distribution.Exponential(1))
            .WithPatience(Distribution.Exponential(0.5));

        Solution solution = Theory.Solve(Network.Of(centre));
        Console.WriteLine($"{solution.Method}: {solution["Agents"].LostShare:F5} abandon");
    }
}
