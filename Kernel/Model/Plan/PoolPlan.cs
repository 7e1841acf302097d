namespace PureQueue;

/// <summary>A class at a node that has needs or batches.</summary>
/// <param name="Node">The node.</param>
/// <param name="Class">The class.</param>
/// <param name="Preference">Its place among those that a pool prefers, from 0.</param>
internal readonly record struct Group(int Node, int Class, int Preference = 0);

/// <summary>
/// A pool as the transitions need it. It stands in the calendar after the nodes, as a node that nobody enters and whose
/// servers are its units. So its level has a timetable, and its count a place in the state, as a node's do.
/// </summary>
internal sealed class PoolPlan
{
    public readonly Pool Model;
    public readonly int Index;
    public readonly NodePlan Stock;

    /// <summary>The groups that name it.</summary>
    public readonly ImmutableArray<Group> Groups;

    /// <summary>The nodes that name it, for any class.</summary>
    public readonly ImmutableArray<int> Nodes;

    /// <summary>The nodes whose repairs name it.</summary>
    public readonly ImmutableArray<int> Repairs;

    /// <summary>The list of just this pool, which most releases need.</summary>
    public readonly PoolList Alone;

    public PoolPlan(Pool model, int index, IEnumerable<ClassAtNode> users, IEnumerable<int> repairs, Flows flows)
    {
        int PreferenceFor(ClassAtNode at) =>
            model
                .Prefers.TakeWhile(name =>
                    name != flows.Network.Nodes[at.Node].Name && name != flows.Network.Classes[at.Class].Name
                )
                .Count();

        Model = model;
        Index = index;
        Stock = NodePlan.OfPool(model, index, flows);
        Groups = [.. users.Select(at => new Group(at.Node, at.Class, PreferenceFor(at)))];
        Nodes = [.. Groups.Select(group => group.Node).Distinct()];
        Repairs = [.. repairs];
        Alone = new(index, Next: null);
    }

    public string Name => Model.Name;
}

/// <summary>Some pools in the model's order; null is none.</summary>
internal sealed record PoolList(int Pool, PoolList? Next)
{
    public static PoolList With(PoolList? list, PoolPlan pool)
    {
        if (list is null)
            return pool.Alone;
        if (list.Pool == pool.Index)
            return list;
        return pool.Index < list.Pool ? new(pool.Index, list) : list with { Next = With(list.Next, pool) };
    }
}
