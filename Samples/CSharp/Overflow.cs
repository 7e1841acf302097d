using PureQueue;

namespace Samples;

/// <summary>A rare event in one queue.</summary>
internal static class Overflow
{
    public static void Run()
    {
        var queue = Node.Named("Queue")
            .WithArrivals(Distribution.Exponential(1))
            .WithService(Distribution.Exponential(8));
        RareChance chance = RareEvent
            .Of(Network.Of(queue), state => state.Customers.Present, target: 11)
            .WithPrecision(0.08)
            .Estimate();
        Console.WriteLine($"{chance}; exactly {7 / (Math.Pow(8, 11) - 1):0.00e0}");
    }
}
