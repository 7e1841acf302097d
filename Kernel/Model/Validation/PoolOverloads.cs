namespace PureQueue;

/// <summary>
/// Warnings of the pools that are asked for more than they have. Alternatives share their work, so each set of them is
/// judged together, by the needs that nothing outside it can meet.
/// </summary>
internal static class PoolOverloads
{
    private const int MostSteps = 200;

    public static IEnumerable<Problem> Of(Flows flows, OfferedTraffic traffic)
    {
        if (flows.Network.Pools.IsEmpty)
            yield break;

        var asked = (
            from each in flows.Reachable.Zip(traffic.Rates)
            from need in flows.Settings(each.First).Needs
            where each.Second > 0
            select new Ask(
                need.Pools,
                each.Second
                    * need.Count
                    * TimeHeld(flows, each.First, need)
                    / (flows.Network.Nodes[each.First.Node].ServeTogether?.Most ?? 1)
            )
        ).ToList();
        foreach (var names in asked.Select(ask => ask.Pools.Order(StringComparer.Ordinal).ToSeq()).Distinct())
        {
            var pools = names.Select(name => flows.Network.Pools[flows.PoolIndex[name]]).ToList();
            var work = asked.Where(ask => ask.Pools.All(names.Contains)).Sum(ask => ask.Units);
            var load = work / pools.Sum(pool => 1 / pool.Size.Load(customers: 0, work: 1));
            if (load > 1 + 1e-9 && double.IsFinite(load))
                yield return Warning(pools, load);
        }
    }

    private static Problem Warning(List<Pool> pools, double load)
    {
        var others = pools.Count > 1 ? $"with {string.Join(" and ", pools.Skip(1))}, " : "";
        var cause = Invariant($"{others}it is asked for at least {load * 100:0}% of its units");
        return new(
            PoolChecks.PathOf(pools[0]),
            $"is overloaded: {cause}, so customers will queue without end or be lost",
            isWarning: true
        );
    }

    /// <summary>
    /// The least mean time for which units are held: through this service, and if they are kept, through those that
    /// follow.
    /// </summary>
    private static double TimeHeld(Flows flows, ClassAtNode at, Need need)
    {
        if (need.Until.IsEmpty)
            return flows.Settings(at).LeastBusyTime;

        var wholes = flows.OfWholes();
        var time = 0.0;
        var shares = new Dictionary<ClassAtNode, double> { [at] = 1 };
        for (var step = 0; step < MostSteps && shares.Count > 0; step++)
        {
            time += shares.Sum(each => each.Value * flows.Settings(each.Key).LeastServiceTime);
            var onward =
                from each in shares
                where !need.Until.Contains(flows.Network.Nodes[each.Key.Node].Name)
                from flow in wholes.Routed(each.Key)
                where flow.To.Node != Plan.Exit
                select flow with
                {
                    Share = each.Value * flow.Share,
                };
            shares = onward.AggregateBy(flow => flow.To, 0.0, (sum, flow) => sum + flow.Share).ToDictionary();
        }
        return time;
    }

    /// <summary>The mean units that a need keeps in use.</summary>
    private sealed record Ask(ImmutableArray<string> Pools, double Units);
}
