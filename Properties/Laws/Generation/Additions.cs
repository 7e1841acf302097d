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

    /// <summary>All of these. Later releases will not add to it.</summary>
    All = (1 << 7) - 1,
}
