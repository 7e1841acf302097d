namespace PureQueue;

/// <summary>Steps in plain words.</summary>
internal static class EventWording
{
    /// <summary>What set a step off, as a sentence.</summary>
    public static string Of(Transition step) =>
        step.Cause switch
        {
            Cause.Event => Of(step.Event!),
            Cause.Change => "The model changes.",
            Cause.Closing => "The doors close.",
            Cause.Reseed => "The draws take a new seed.",
            _ => "The run starts.",
        };

    /// <summary>What a customer does, as a sentence without its subject.</summary>
    public static string Of(Happening happening)
    {
        var customer = happening.Customer;
        var node = customer.Node;
        var server = customer.Server is { } number ? Invariant($" on server {number}") : "";
        var onward = Onward(happening);
        return happening.Kind switch
        {
            HappeningKind.Entered => $"enters {node}",
            HappeningKind.Started => $"starts service at {node}{server}",
            HappeningKind.Blocked => $"is blocked at {node}, since {happening.Destination} has no room",
            HappeningKind.ChangedClass => $"changes class to {customer.Class} at {node}",
            HappeningKind.Released => $"is done at {node}{onward}",
            HappeningKind.Interrupted => $"is interrupted at {node}{onward}",
            HappeningKind.Reneged => $"gives up waiting at {node}{onward}",
            HappeningKind.Baulked => $"declines to join {node}",
            HappeningKind.Rejected => $"finds no room at {node}{onward}",

            HappeningKind.BeganSetup => $"waits for a set-up at {node}{server}",
            HappeningKind.Forked => $"forks into parts at {node}",
            HappeningKind.Joined => $"is whole again{onward}",
            HappeningKind.Lost => "is lost, since too many parts were",
            HappeningKind.HeldAtDoor => $"waits at the door of {node}",
            _ => throw new System.Diagnostics.UnreachableException($"No words for {happening.Kind}."),
        };
    }

    private static string Onward(Happening happening) =>
        happening.Destination switch
        {
            null => "",
            Network.Exit => ", and leaves",
            var node => $", and goes to {node}",
        };

    private static string Of(ScheduledEvent due) =>
        due.Kind switch
        {
            EventKind.ServiceEnd => $"A service ends at {due.Node}.",
            EventKind.ShiftChange => $"The staffing changes at {due.Node}.",
            EventKind.Arrival => $"An arrival comes to {due.Node}.",
            EventKind.Slot => $"A slot opens at {due.Node}.",
            EventKind.ClassChange => $"A change of class is due at {due.Node}.",
            EventKind.Reneging => $"Patience runs out at {due.Node}.",
            EventKind.HoldEnd => $"A hold ends at {due.Node}.",
            EventKind.WrapUpEnd => $"A wrap-up ends at {due.Node}.",
            EventKind.PoolChange => $"The size of {due.Node} changes.",
            EventKind.SetupEnd => $"A set-up ends at {due.Node}.",
            EventKind.Failure => Invariant($"Server {due.Server} breaks down at {due.Node}."),
            EventKind.RepairEnd => Invariant($"Server {due.Server} is repaired at {due.Node}."),
            EventKind.BatchTimeout => $"The wait for a batch times out at {due.Node}.",
            _ => throw new System.Diagnostics.UnreachableException($"No words for {due.Kind}."),
        };
}
