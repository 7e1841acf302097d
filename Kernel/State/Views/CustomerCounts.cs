namespace PureQueue;

/// <summary>
/// Customers since time 0. Everyone who arrived has completed, been rejected, baulked or reneged, or is present.
/// </summary>
public sealed record CustomerCounts
{
    internal CustomerCounts(in Census census)
    {
        Arrived = census.Arrived;
        Completed = census.Completed;
        Rejected = census.Rejected;
        Baulked = census.Baulked;
        Reneged = census.Reneged;
        Present = census.Present;
    }

    /// <summary>Those who came from outside, or were there at time 0.</summary>
    public long Arrived { get; }

    /// <summary>Those who left after service or rerouting.</summary>
    public long Completed { get; }

    /// <summary>Those who found no room, on arriving or on jockeying.</summary>
    public long Rejected { get; }

    /// <summary>Those who declined to join.</summary>
    public long Baulked { get; }

    /// <summary>Those who left the network on losing patience.</summary>
    public long Reneged { get; }

    /// <summary>Those who are in the network.</summary>
    public long Present { get; }
}
