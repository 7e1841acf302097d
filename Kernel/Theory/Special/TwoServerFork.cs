namespace PureQueue;

/// <summary>A fork to two exponential servers of one rate. The fork's node and any join node take no time.</summary>
internal static class TwoServerFork
{
    public static Solution? Solve(Network network, Node origin, double rate)
    {
        static bool TakesNoTime(Node node) => node is { Own.Service.Maximum: 0, Servers: FixedServers { Count: > 0 } };

        if (origin.Own.Routing is not ForkRouter { Parts.Length: 2, Copies: null, Quorum: null or >= 2 } fork)
            return null;
        var branches = network.Nodes.Where(node => fork.Parts.Contains(node.Name) && node.Name != fork.Join).ToList();
        var joins = network.Nodes.Except([origin, .. branches]);
        var fits =
            origin.HasOnly("arrivals", "routing", "servers")
            && TakesNoTime(origin)
            && branches.Count == 2
            && branches.All(node => node.HasOnly("routing") && node.RoutesTo(fork.Join))
            && joins.All(node =>
                node.Name == fork.Join
                && node.HasOnly("routing", "servers")
                && TakesNoTime(node)
                && node.RoutesTo(Network.Exit)
            )
            && fork.Join != origin.Name;
        if (
            !fits
            || Theory.RateOf(branches[0].Own.Service) is not { } serving
            || Theory.RateOf(branches[1].Own.Service) != serving
        )
            return null;
        var load = rate / serving;
        if (load >= 1)
            return SpecialQueues.Overloaded(branches[0], load);

        var figures = network.Nodes.Select(node =>
            SpecialQueues.Figures(node, rate, branches.Contains(node) ? load / (serving - rate) : 0)
        );
        return new("a fork to two M/M/1 queues (Nelson and Tantawi)", figures)
        {
            MeanTimeInSystem = (12 - load) / 8 / (serving - rate),
        };
    }
}
