namespace PureQueue;

/// <summary>The nodes and pools of a draft, or of a state.</summary>
internal interface INodeStates
{
    ref readonly NodeState Read(int node);
}

/// <summary>Who could start, and who has room, where that depends on pools or on batches.</summary>
internal static class Availability
{
    /// <summary>
    /// A node has room if the customer could start at once, which nobody in a batch can, or fewer than its capacity are
    /// waiting.
    /// </summary>
    public static bool HasRoom(this INodeStates nodes, Plan plan, NodePlan node, int cls)
    {
        ref readonly var here = ref nodes.Read(node.Index);
        if (!node.HasGroups)
            return here.HasRoom(node);
        return here.Waiting < node.Capacity
            || (node.Batching is null && here.Crew.Free > 0 && nodes.CanMeet(plan, node.For(cls).Needs));
    }

    /// <summary>The longest waiting of a group, if it has enough waiting for a start.</summary>
    public static Visit? ReadyOf(this in NodeState node, NodePlan plan, int cls)
    {
        if (plan.Batching is not { } batching)
            return node.Line.FirstOf(cls);
        if (batching.OneClass)
            return node.Line.CountOf(cls) >= batching.Least || Tally.Read(node.Overdue, cls) > 0
                ? node.Line.FirstOf(cls)
                : null;
        var isReady = node.Line.Ranked.Count >= batching.Least || node.Overdue is not null;
        return isReady && node.Line.Ranked.First.Visit!.Class == cls ? node.Line.Longest() : null;
    }

    public static bool CanMeet(this INodeStates nodes, Plan plan, NeedsPlan? needs)
    {
        if (needs is null)
            return true;
        foreach (var need in needs.Needs)
        {
            if (nodes.FirstFree(plan, need) < 0)
                return false;
        }
        return true;
    }

    /// <summary>The position of the first alternative with enough units free; negative if there is none.</summary>
    public static int FirstFree(this INodeStates nodes, Plan plan, NeedPlan need)
    {
        for (var position = 0; position < need.Alternatives.Length; position++)
        {
            var units = need.Alternatives[position];
            if (nodes.Read(plan.StockOf(units.Pool)).Crew.Free >= units.Count)
                return position;
        }
        return -1;
    }
}
