namespace PureQueue;

/// <summary>The nodes and pools of a draft, or of a state.</summary>
internal interface INodeStates
{
    ref readonly NodeState Read(int node);
}

/// <summary>Who could start, and who has room, where that depends on pools.</summary>
internal static class Availability
{
    /// <summary>A node has room if the customer could start at once, or fewer than its capacity are waiting.</summary>
    public static bool HasRoom(this INodeStates nodes, Plan plan, NodePlan node, int cls)
    {
        ref readonly var here = ref nodes.Read(node.Index);
        if (!node.HasNeeds)
            return here.HasRoom(node);
        return here.Waiting < node.Capacity || (here.Crew.Free > 0 && nodes.CanMeet(plan, node.For(cls).Needs));
    }

    public static bool CanMeet(this INodeStates nodes, Plan plan, NeedsPlan? needs)
    {
        foreach (var need in needs?.Needs ?? [])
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
            if (nodes.Read(plan.Pools[units.Pool].Stock.Index).Crew.Free >= units.Count)
                return position;
        }
        return -1;
    }
}
