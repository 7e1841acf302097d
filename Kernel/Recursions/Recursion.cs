namespace PureQueue;

/// <summary>
/// Where customers are served in order and never come back, a node's departures follow from its arrivals alone, with no
/// calendar of events. Runs that are wanted for their figures only are worked out that way, to the same last bit.
/// </summary>
public static class Recursion
{
    /// <summary>The first setting that leaves a model to the transitions, or null if the recursions apply.</summary>
    /// <exception cref="InputException">The network has errors.</exception>
    public static Problem? Obstacle(Network network) =>
        new Sections(new(network, RandomSource.Keyed(0), log: null, Plan.DefaultMaxPresent)).Obstacle;
}
