namespace PureQueue.Properties;

/// <summary>
/// What release 1.1 added to the <see cref="Features"/>. A generated network has them only if its shape asks, so a law
/// that was written without them never meets them.
/// </summary>
[Flags]
public enum Additions
{
    /// <summary>None of them.</summary>
    None = 0,

    /// <summary>Staffing tables, for servers and for pools.</summary>
    Staffing = 1 << 0,

    /// <summary>Pools, and services that need their units.</summary>
    Pools = 1 << 1,

    /// <summary>Alternatives, preferences and services by pool, where there are pools.</summary>
    Skills = 1 << 2,

    /// <summary>Units that are kept until a later node, where there are pools.</summary>
    KeptUnits = 1 << 3,

    /// <summary>Routers for those who find a node full, and routers that go by visits.</summary>
    Overflow = 1 << 4,

    /// <summary>Wrap-up.</summary>
    WrapUp = 1 << 5,

    /// <summary>Streams of arrivals that mix classes, and a demand that is drawn for each run.</summary>
    MixedDemand = 1 << 6,

    /// <summary>Set-ups, by class and after idling.</summary>
    Setups = 1 << 7,

    /// <summary>Breakdowns, with repairers where there are pools.</summary>
    Breakdowns = 1 << 8,

    /// <summary>Serving together.</summary>
    Batching = 1 << 9,

    /// <summary>Forks and joins, where the topology is no line.</summary>
    Forks = 1 << 10,

    /// <summary>The shortest first, and the shortest remaining.</summary>
    Sizes = 1 << 11,

    /// <summary>Attributes, with the distributions that 1.1 added, and services for the steps of routes.</summary>
    Attributes = 1 << 12,

    /// <summary>Weights, where there are classes.</summary>
    Weights = 1 << 13,

    /// <summary>Routers that look at a sample of their nodes, where there are routers that look.</summary>
    Sampling = 1 << 14,

    /// <summary>All of these. Later releases will not add to it.</summary>
    All = (1 << 15) - 1,
}
