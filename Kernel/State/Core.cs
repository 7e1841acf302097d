namespace PureQueue;

/// <summary>
/// Everything that a <see cref="State"/> is, as a value that points to immutable data only. A run loop can hold one
/// between events and put it in a <see cref="State"/> only when someone looks.
/// </summary>
internal struct Core
{
    public Plan Plan;
    public Calendar Nodes;
    public Chance Chance;
    public double Time;
    public long Arrived;
    public long Accepted;
    public long Completed;
    public long Rejected;
    public long Baulked;
    public long Reneged;

    /// <summary>Numbers blockings and interruptions and, under the ordered policy, everything scheduled.</summary>
    public long Sequence;

    /// <summary>The nodes that are <see cref="Calendar.Leaf.IsLive"/>.</summary>
    public int LiveNodes;

    public readonly long Finished => Completed + Rejected + Baulked + Reneged;

    public readonly long Present => Arrived - Finished;

    public readonly double NextDate => Nodes.Earliest.Date;

    /// <summary>The network with nobody in it and nothing scheduled.</summary>
    public static Core Empty(Plan plan) =>
        new()
        {
            Plan = plan,
            Nodes = Calendar.Of(
                plan.Nodes.Select(node => new Calendar.Leaf(
                    new() { Free = node.Node.Servers.InitialPlaces, OnDuty = node.Node.Servers.InitialPlaces },
                    node,
                    plan.Ties
                )),
                plan.Ties
            ),
            Chance = new() { Twister = plan.Source.IsCiw ? Twister.Seeded(plan.Source.Seed) : default },
        };
}
