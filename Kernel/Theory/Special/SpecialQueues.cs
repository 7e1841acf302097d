namespace PureQueue;

/// <summary>
/// The closed forms for small models of one class that have a set-up, breakdowns, an order by size, retrials or a fork.
/// </summary>
internal static class SpecialQueues
{
    /// <summary>The solution, or null if the model is none of those.</summary>
    public static Solution? Solve(Flows flows)
    {
        var network = flows.Network;
        if (
            network is not { Classes: [{ Route: null }], SystemCapacity: null, TimeResolution: null, Demand: null }
            || flows.Sources is not [var source]
        )
            return null;
        var first = network.Nodes[source.Node];
        var settings = flows.Settings(source);
        if (Theory.RateOf(settings.Arrivals) is not { } rate || flows.Reachable.Count != network.Nodes.Length)
            return null;
        return network.Nodes.Length switch
        {
            1 => SingleServer.Solve(first, settings, rate),
            2 => Retrials.Solve(network, first, rate),
            _ => TwoServerFork.Solve(network, first, rate),
        };
    }

    /// <summary>Whether a node has a service that theory can use, and no settings but that and these.</summary>
    public static bool HasOnly(this Node node, params string[] keys) =>
        node.Own.Service is { IsRenewal: true, Minimum: >= 0 } service
        && double.IsFinite(service.Mean + service.Variance)
        && node.Describe().Values.All(setting => setting.Key is "name" or "service" || keys.Contains(setting.Key));

    public static bool RoutesTo(this Node node, string destination) =>
        (node.Own.Routing ?? Router.Leave) == Router.To(destination);

    public static double SecondMoment(this Distribution times) => times.Variance + times.Mean * times.Mean;

    public static Solution Overloaded(Node node, double load) =>
        Solution.None(
            Invariant($"node \"{node.Name}\" is offered {load * 100:0.#}% of its capacity, so it has no steady state")
        );

    /// <summary>The figures of a node that serves all who come.</summary>
    public static NodeSolution Figures(Node node, double rate, double wait)
    {
        var service = node.Own.Service!.Mean;
        return new(node.Name)
        {
            Throughput = rate,
            Utilisation = node.Servers is FixedServers { Count: > 0 and < Servers.Unlimited } servers
                ? rate * service / servers.Count
                : null,
            MeanWait = wait,
            MeanService = service,
            MeanBlocked = 0,
            MeanPresent = rate * (wait + service),
            MeanWaiting = rate * wait,
            LostShare = 0,
        };
    }
}
