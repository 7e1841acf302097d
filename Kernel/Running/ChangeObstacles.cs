namespace PureQueue;

/// <summary>What keeps a run under way from going on under another model.</summary>
internal static class ChangeObstacles
{
    public static List<Problem> Of(State state, Plan plan) =>
        OfWholeModel(state.Plan, plan) is { } problem
            ? [problem]
            :
            [
                .. OfSharing(state.Plan, plan)
                    .Concat(OfServices(state, plan))
                    .Concat(OfBatchesAndParts(state, plan))
                    .Distinct()
                    .Take(Validation.MostProblems),
            ];

    private static Problem? OfWholeModel(Plan old, Plan plan)
    {
        const string keepNodes =
            "a run under way must keep its nodes, with their names and order; "
            + "add new ones at the end, and route around one to close it";
        const string keepClasses =
            "a run under way must keep its classes and the order of their priorities; "
            + "add new ones at the end, with a priority that is in use or worse";
        const string isFixed = "cannot change in a run under way, since events are already scheduled by it";

        if (!StartsWith(plan.Nodes, old.Nodes, node => node.Name))
            return new("nodes", keepNodes);
        if (!StartsWith(plan.Classes, old.Classes, cls => (cls.Name, cls.Rank)))
            return new("classes", keepClasses);
        if (!StartsWith(plan.Pools, old.Pools, pool => pool.Name))
            return new(
                "pools",
                "a run under way must keep its pools, with their names and order; add new ones at the end"
            );
        if (!KnownUnit.IsShared(old.Network, plan.Network))
            return new("timeUnit", isFixed);
        if (plan.Ties != old.Ties)
            return new("ties", isFixed);
        return plan.Network.TimeResolution == old.Network.TimeResolution ? null : new("timeResolution", isFixed);
    }

    private static bool StartsWith<T, TKey>(ImmutableArray<T> items, ImmutableArray<T> start, Func<T, TKey> key) =>
        items.Take(start.Length).Select(key).SequenceEqual(start.Select(key));

    private static IEnumerable<Problem> OfSharing(Plan old, Plan plan) =>
        from node in old.Nodes
        where (node.Sharing is null) != (plan.Nodes[node.Index].Sharing is null)
        select new Problem(
            $"{Validation.PathOf(node.Node)}.servers",
            "cannot change to or from processor sharing in a run under way; add a new node and route to it"
        );

    private static IEnumerable<Problem> OfBatchesAndParts(State state, Plan plan)
    {
        foreach (var node in state.Plan.HasResources ? plan.Nodes.Take(state.Plan.Nodes.Length) : [])
        {
            var contents = NodeContents.Of(state.Calendar.At(node.Index));
            var path = Validation.PathOf(node.Node);
            if (node.Batching is null && contents.Visits.Any(visit => visit.BatchSize > 1))
                yield return new($"{path}.serveTogether", "cannot go while a batch is here; set most: 1 instead");
            if (contents.Families.Count + contents.AtDoor.Count > 0 && !plan.Flows.HasForks)
                yield return new(
                    path,
                    "has customers in parts, or just joined, so the model must keep a fork; set copies: 0 instead"
                );
        }
    }

    private static IEnumerable<Problem> OfServices(State state, Plan plan) =>
        from present in Note.OfPresent(state)
        let node = plan.Nodes[present.Node]
        where !plan.Flows.Settings(new(present.Node, present.Visit.Class)).Services.Any()
        select new Problem(
            Validation.PathOf(node.Node),
            $"class \"{plan.Classes[present.Visit.Class].Name}\" is here now, but has no \"service\"; keep one for it"
        );
}
