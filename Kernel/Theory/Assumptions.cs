namespace PureQueue;

/// <summary>What every exact method assumes of a network.</summary>
internal static class Assumptions
{
    /// <summary>The first assumption that fails, in words; null if they all hold.</summary>
    public static string? FirstBroken(Flows flows)
    {
        if (flows.Reachable.Count == 0)
            return "nobody ever arrives";
        if (flows.Reachable.Count > Traffic.MostEquations)
            return "it has more than 2,000 pairs of node and class";
        if (flows.Network.TimeResolution is not null)
            return "its dates are rounded to a time resolution";
        if (flows.Network.Demand is not null)
            return "its demand varies from run to run";
        if (flows.HasUnknownPaths)
            return "a function routes its customers";

        var changesClass = flows.Reachable.Any(at => !flows.Settings(at).ClassChange.IsEmpty);
        foreach (var at in flows.Reachable)
        {
            var node = flows.Network.Nodes[at.Node];
            var settings = flows.Settings(at);
            if (node.Servers is SharedProcessor && flows.HasWeights)
                return $"node \"{node.Name}\" shares by weights";
            var feature = OfNode(node)
                ?? OfSettings(settings)
                ?? OfClass(flows.Network.Classes[at.Class], settings, changesClass);
            if (feature is not null)
                return $"node \"{node.Name}\" has {feature}";
        }

        return null;
    }

    private static string? OfNode(Node node) =>
        node switch
        {
            { Servers: StaffedServers } => "a staffing table",
            { Servers: ITimetable } => "shifts or slots",
            { Servers.InitialPlaces: 0 } => "no servers",
            { Discipline.Function: not null } => "a discipline of its own",
            { Discipline.DrawsWork: true } => "an order by size",
            { Breakdowns: not null } => "breakdowns",
            { ServeTogether: not null } => "batches served together",
            { Mix.IsEmpty: false } => "a mix of classes in one stream",
            _ => null,
        };

    private static string? OfSettings(NodeSettings settings)
    {
        if (!settings.Needs.IsEmpty)
            return "needs from pools";
        if (settings.Setup is not null)
            return "a setup";
        if (settings.Routers.Any(each => each.Router is ForkRouter))
            return "a fork";
        if (settings.WrapUp is not null)
            return "a wrapUp";
        if (settings.WhenFull is not null)
            return "a whenFull router";
        if (settings.Arrivals is not null && Theory.RateOf(settings.Arrivals) is null)
            return "arrivals that are not a Poisson process";
        if (settings is { Arrivals: not null, Batch: not (null or DeterministicDistribution { Value: 1 }) })
            return "batches";
        if (settings.Service is not { IsRenewal: true, Minimum: >= 0 } service || !double.IsFinite(service.Mean))
            return "service times that depend on the date or the state, or have no known mean";
        if (settings.Baulking?.Function is not null)
            return "baulking by a function";
        if (settings is { Patience: not null, Jockeying: not null } && settings.Jockeying != Router.Leave)
            return "jockeying";
        return null;
    }

    private static string? OfClass(CustomerClass cls, NodeSettings settings, bool anyChangesClass)
    {
        if (!cls.ChangesWhileWaiting.IsEmpty)
            return "class changes while waiting";
        if (cls.Route is null)
            return settings.Routing is { IsMarkov: false }
                ? "routing that depends on the state or on earlier choices"
                : null;
        if (cls.Route.Choice is not (null or RouteChoice.Random) || anyChangesClass)
            return "routes that depend on the state or on class changes";
        return null;
    }
}
