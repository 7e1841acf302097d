namespace PureQueue;

/// <summary>One run of an animation.</summary>
/// <param name="Network">The model at its end.</param>
/// <param name="Source">Where its draws came from.</param>
/// <param name="Reel">Its frames and its <see cref="Scenery"/>, as gzipped JSON.</param>
internal sealed record Film(Network Network, RandomSource Source, byte[] Reel)
{
    public string? Title { get; init; }
}

// The page reads the records below as JSON, and Page/reel.js declares the same. Nodes, pools and classes are indices.

/// <summary>What stays the same throughout a film.</summary>
internal sealed record Scenery(
    double End,
    List<NodeScenery> Nodes,
    List<string> Pools,
    List<ClassScenery> Classes,
    List<Arrow> Arrows,
    Dictionary<string, string> Statuses
);

internal sealed record NodeScenery(string Name, int Column, bool IsEntrance, bool HasRota);

internal sealed record ClassScenery(int Index, string Name);

internal sealed record Arrow(int From, int To, bool IsOverflow);

/// <summary>A step, with all that it changed. The first frame has everything.</summary>
internal sealed record Frame(double Time, string Words, bool IsEvent, List<Deed> Deeds)
{
    public required List<NodeShot> Nodes { get; init; }

    public required List<PoolShot> Pools { get; init; }

    public required Gone? Gone { get; init; }

    public required DeadlockShot? Deadlock { get; init; }
}

/// <summary>What one customer did in a step, and where that left them: at a node, or the exit.</summary>
internal sealed record Deed(long Id, string? Part, string Words, int At);

/// <summary>A node after a step.</summary>
/// <param name="Node">Which it is.</param>
/// <param name="Counts">How many are there.</param>
/// <param name="Cast">
/// Those who are drawn, in order. Each entry is an <see cref="Actor"/>, or the start and length of a stretch that is
/// kept from the node's last shot.
/// </param>
internal sealed record NodeShot(int Node, NodeCounts Counts, List<object> Cast);

/// <summary>The counts of a node. Unlimited servers are null, and those who were lost count from the first frame.</summary>
internal sealed record NodeCounts(int Waiting, int InService, int Blocked, int Stalled, int? OnDuty, int? Free)
{
    /// <summary>Its servers and its room in words, which a change of model may alter.</summary>
    public required string Capacity { get; init; }

    public int Down { get; init; }

    public int AtDoor { get; init; }

    public int Forked { get; init; }

    public int Rejected { get; init; }

    public int Baulked { get; init; }

    public int Reneged { get; init; }

    /// <summary>Whether more servers are taken than the cast shows.</summary>
    public bool IsCrowded { get; init; }
}

/// <summary>A customer as they are drawn, or a server that is down.</summary>
internal sealed record Actor(string Status, long? Server)
{
    public long? Id { get; init; }

    public string? Part { get; init; }

    public long? Fork { get; init; }

    public long? Batch { get; init; }

    public int? Class { get; init; }

    public int? Towards { get; init; }

    public bool? IsOvertime { get; init; }

    public string? Entered { get; init; }

    public string? Started { get; init; }

    public string? Holds { get; init; }
}

/// <summary>A pool after a step. An unlimited size is null.</summary>
internal sealed record PoolShot(int Pool, int InUse, int? Size);

/// <summary>The customers who have left the network since time 0.</summary>
internal sealed record Gone(long Completed, long Lost);

/// <summary>The deadlock after a step. One that has ended has no nodes.</summary>
internal sealed record DeadlockShot(List<int> Nodes, List<string> Lines);
