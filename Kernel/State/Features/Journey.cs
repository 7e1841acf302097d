namespace PureQueue;

/// <summary>What a customer carries from node to node.</summary>
internal sealed record Journey
{
    public const int NotLogged = -1;

    public static Journey None { get; } = new();

    public Itinerary? Itinerary { get; init; }

    public Part? Part { get; init; }

    public Seq<AttributeValue> Attributes { get; init; }

    /// <summary>The units that are kept from earlier services, in the order taken.</summary>
    public Seq<Units> Kept { get; init; }

    /// <summary>
    /// The visits so far to each node that can be revisited, and the uses of each router that goes by those.
    /// </summary>
    public Tree<Tally>? Visits { get; init; }

    /// <summary>The earlier visits to the present node.</summary>
    public long Returns { get; init; }

    /// <summary>The step of the log that this visit is, or <see cref="NotLogged"/>.</summary>
    public int LogStep { get; init; } = NotLogged;

    public bool FollowsLog => LogStep != NotLogged;

    /// <summary>This journey at the start of a visit to a node.</summary>
    public Journey Visiting(NodePlan node)
    {
        var returns = Tally.Read(Visits, node.Index);
        var visits = node.IsRevisitable ? Visits.Put(new(node.Index, returns + 1)) : Visits;
        return this with { Returns = returns, Visits = visits };
    }
}

/// <summary>The class whose route a customer follows, and how many steps of it they have taken.</summary>
internal readonly record struct RouteStep(int Class, int Number);

/// <summary>What is left of a route.</summary>
internal sealed record Itinerary(ImmutableStack<ImmutableArray<int>> Steps, RouteRule Rule, RouteChoice? Choice)
{
    /// <summary>How far it has been followed, if its steps have service times of their own.</summary>
    public RouteStep? Step { get; init; }

    public static Itinerary Of(IEnumerable<IEnumerable<int>> steps, RouteRule rule, RouteChoice? choice) =>
        new(ImmutableStack.CreateRange(steps.Select(step => step.ToImmutableArray()).Reverse()), rule, choice);
}
