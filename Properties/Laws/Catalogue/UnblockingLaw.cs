namespace PureQueue.Properties;

/// <summary>
/// Keeps its own line of those blocked towards each node, and checks that releases come from its front.
/// </summary>
internal sealed class UnblockingLaw(Network network)
{
    private readonly Dictionary<string, Queue<long>> lines = network.Nodes.ToDictionary(
        node => node.Name,
        _ => new Queue<long>()
    );

    public bool Holds(Transition step) => step.Happenings.All(Follow);

    private bool Follow(Happening happening)
    {
        if (happening.Destination is null || !lines.TryGetValue(happening.Destination, out var line))
            return true;
        if (happening.Kind == HappeningKind.Blocked)
            line.Enqueue(happening.Customer.Id);
        if (happening.Kind == HappeningKind.Released && line.Count > 0)
            return line.Dequeue() == happening.Customer.Id;
        return true;
    }
}
