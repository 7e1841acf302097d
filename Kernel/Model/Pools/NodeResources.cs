namespace PureQueue;

// What a node takes from pools, and does besides serving.
public sealed partial record Node
{
    /// <summary>
    /// This node with each service taking these units, all at once. A node with any needs has infinitely many servers
    /// unless it is given some.
    /// </summary>
    public Node WithNeeds(IEnumerable<Need>? needs, string? forClass = null)
    {
        var listed = needs?.ToSeq();
        Require.All(Require.Distinct(listed?.SelectMany(need => need.Pools) ?? [], nameof(needs)));
        var changed = Set(forClass, settings =>
            settings with
            {
                GivenNeeds = (forClass ?? Building.Class) is null && listed is { Count: 0 } ? null : listed,
            }
        );
        return changed.WithDefaultServers();
    }

    /// <summary>
    /// This node with other service times for whoever takes a unit of these pools. The first need that took one
    /// decides.
    /// </summary>
    public Node WithServiceByPool(
        IEnumerable<(string Pool, Distribution Service)>? serviceByPool,
        string? forClass = null
    )
    {
        var listed = serviceByPool?.ToSeq();
        foreach (var (_, service) in listed?.Items ?? [])
        {
            ArgumentNullException.ThrowIfNull(service, nameof(serviceByPool));
            Require.All(Require.Drawable(service, nameof(serviceByPool)));
        }
        Require.All(Require.Distinct(listed?.Select(entry => entry.Pool) ?? [], nameof(serviceByPool)));
        return Set(forClass, settings => settings with { GivenServiceByPool = listed });
    }

    /// <summary>
    /// This node with the server, and the units for a service, kept busy for this time after the customer has gone.
    /// </summary>
    public Node WithWrapUp(Distribution? wrapUp, string? forClass = null) =>
        Require.Valid(Set(forClass, settings => settings with { WrapUp = wrapUp }), Require.Drawable(wrapUp));

    /// <summary>
    /// This node with a router for anyone who finds no room here, in place of rejecting or blocking them.
    /// </summary>
    public Node WithWhenFull(Router? whenFull, string? forClass = null) =>
        Set(forClass, settings => settings with { WhenFull = whenFull });

    internal static Node OfPool(Pool pool) => new(pool.Name) { Servers = pool.Size };
}
