using PureQueue;

namespace Samples;

/// <summary>Stepping a state by hand.</summary>
internal static class Steps
{
    public static void Run()
    {
        var desk = Node.Named("Desk")
            .WithQueueCapacity(0)
            .WithArrivals(Distribution.Dates([1, 2]))
            .WithService(Distribution.Deterministic(1));
        State state = State.Initial(Network.Of(desk), seed: 0).Step().After;

        // At time 2 a service ends and a customer arrives. The same state can take either first.
        foreach (ScheduledEvent due in state.Due)
            Console.WriteLine(state.Apply(due));
    }
}
