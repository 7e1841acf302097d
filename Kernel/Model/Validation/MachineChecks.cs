namespace PureQueue;

/// <summary>What set-ups, breakdowns and batches cannot go with.</summary>
internal static class MachineChecks
{
    private const int MostServersThatFail = 100_000;

    public static IEnumerable<Problem> Errors(Flows flows) =>
        flows.Network.Nodes.SelectMany(node =>
            OfSetups(flows, node).Concat(OfBreakdowns(flows, node)).Concat(OfBatches(flows, node))
        );

    /// <summary>The pre-emption and the custom discipline that a node has, which a feature rules out.</summary>
    public static IEnumerable<Problem> Interruptions(Node node, string clash)
    {
        var path = Validation.PathOf(node);
        if (node.PriorityPreemption is not null)
            yield return new($"{path}.priorityPreemption", clash);
        if (node.Servers is ITimetable { Preemption: not null })
            yield return new($"{path}.servers.preemption", clash);
        if (node.Discipline == Discipline.ShortestRemaining)
            yield return new($"{path}.discipline", $"pre-empts, which {clash}");
        if (node.Discipline.Function is not null)
            yield return new($"{path}.discipline", $"is a function, which {clash}");
    }

    private static IEnumerable<Problem> OfSetups(Flows flows, Node node)
    {
        if (!node.HasSetups)
            return [];
        var unknown = Validation
            .SettingsOf(node)
            .SelectMany(located =>
                Validation.UnknownClasses(
                    flows,
                    $"{located.Path}.setup.from",
                    located.Settings.Setup?.From.Select(each => each.Class) ?? []
                )
            );
        var problems = unknown.Concat(
            Interruptions(node, "cannot go with setup; use priorities or shortestFirst, which interrupt nobody")
        );
        if (node.Servers is FixedServers or StaffedServers && node.Servers.IsNumbered)
            return problems;
        return problems.Append(
            new(
                $"{Validation.PathOf(node)}.servers",
                "must be a number or staffing, since a setup goes by each server's last customer; or add the time to the service"
            )
        );
    }

    private static IEnumerable<Problem> OfBreakdowns(Flows flows, Node node)
    {
        if (node.Breakdowns is not { } breakdowns)
            yield break;
        var path = Validation.PathOf(node);
        if (node.Servers is not FixedServers { Count: <= MostServersThatFail })
            yield return new(
                $"{path}.servers",
                "must be a number, up to 100,000, for breakdowns; for hours of work, let the node need a pool with staffing"
            );
        foreach (var name in breakdowns.Needs.SelectMany(need => need.Pools).Except(flows.PoolIndex.Keys))
            yield return new($"{path}.breakdowns.needs", Spelling.Unknown("pool", name, flows.PoolIndex.Keys));
    }

    private static IEnumerable<Problem> OfBatches(Flows flows, Node node)
    {
        if (node.ServeTogether is not { } batching)
            yield break;
        var path = Validation.PathOf(node);
        foreach (
            var problem in Interruptions(
                node,
                "cannot go with serveTogether; use priorities or shortestFirst, which interrupt nobody"
            )
        )
            yield return problem;
        if (node.Servers is SharedProcessor or SlottedServers)
            yield return new(
                $"{path}.serveTogether",
                "cannot go with sharing or slots, which already serve many at once; give the node a number of servers"
            );

        var needed = batching.Timeout is null ? batching.Least : 1;
        if (node.QueueCapacity < needed)
            yield return new(
                $"{path}.queueCapacity",
                Invariant($"must be at least {needed}, since a batch forms among those who wait")
            );

        var needs = flows
            .Reachable.Where(at => flows.Network.Nodes[at.Node] == node)
            .Select(at => flows.Settings(at).Needs.ToSeq())
            .Distinct()
            .ToList();
        if (needs.SelectMany(listed => listed).Any(need => !need.Until.IsEmpty))
            yield return new(
                $"{path}.needs",
                "cannot have until in a batch, which has one set of units; take them at a node before this one"
            );
        if (needs.Count > 1 && !batching.OneClass)
            yield return new(
                $"{path}.serveTogether",
                "mixes classes whose needs differ; give them the same needs, or set oneClass: true"
            );
    }
}
