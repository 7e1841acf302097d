using PureQueue;
using PureQueue.Properties;

namespace Samples;

/// <summary>A model whose outcome depends on the order of simultaneous events.</summary>
internal static class TieBreaking
{
    public static void Run()
    {
        var desk = Node.Named("Desk")
            .WithQueueCapacity(0)
            .WithArrivals(Distribution.Dates([1, 2, 3]))
            .WithService(Distribution.Deterministic(1));

        var exploration = Exploration.Of(State.Initial(Network.Of(desk), seed: 0), until: 10);
        Console.WriteLine($"Depends on ties: {exploration.DependsOnTies}. Can deadlock: {exploration.CanDeadlock}.");
        Console.WriteLine(exploration);
    }
}
