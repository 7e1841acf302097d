namespace PureQueue.Properties;

/// <summary>Makes the pools of one network, and what its nodes need of them.</summary>
internal sealed class PoolSketch
{
    private static readonly string[] Names = ["Nurses", "Beds", "Tools"];

    private readonly Palette palette;
    private readonly Dice dice;

    public PoolSketch(Palette palette)
    {
        this.palette = palette;
        dice = palette.Dice;
        Pools = palette.Has(Additions.Pools) ? [.. Names.Take(dice.Between(1, Names.Length)).Select(SketchPool)] : [];
    }

    public Pool[] Pools { get; }

    /// <summary>Gives most nodes needs, in place of any pre-emption by priority.</summary>
    public Node WithNeeds(Node node)
    {
        if (Pools.Length == 0 || node.Servers.Preempts() || dice.Chance(0.25))
            return node;
        node = WithNeeds(node.WithPriorityPreemption(null), palette.AnyoneOrOne());
        if (palette.HasClasses && dice.Chance(0.5))
            node = WithNeeds(node, dice.OneOf(palette.Classes));
        return node.Servers is FixedServers && dice.Chance(0.6) ? node.WithServers(Servers.Infinite) : node;
    }

    private Pool SketchPool(string name)
    {
        var pool = Pool.Named(name).WithSize(new ServerSketch(palette).ForPool());
        return palette.Has(Additions.Skills, 0.5)
            ? pool.WithPrefers([.. dice.Some([.. palette.Nodes, .. palette.Classes])])
            : pool;
    }

    private Node WithNeeds(Node node, string? cls)
    {
        var names = dice.Some(Pools.Select(pool => pool.Name));
        var needs = names
            .Chunk(palette.Has(Additions.Skills, 0.7) ? dice.Between(2, 3) : 1)
            .Select(SketchNeed)
            .ToList();
        node = node.WithNeeds(needs, cls);
        return palette.Has(Additions.Skills, 0.3)
            ? node.WithServiceByPool([(dice.OneOf(names), palette.Times.Time(0.7))], cls)
            : node;
    }

    private Need SketchNeed(string[] alternatives)
    {
        var need = Need.Of(alternatives).WithCount(dice.Chance(0.15) ? 2 : 1);
        if (alternatives.Length > 1)
            need = need.WithChoice(dice.OneOf(Enum.GetValues<PoolChoice>()));
        return palette.Has(Additions.KeptUnits, 0.4)
            ? need.WithUntil([.. dice.Some([.. palette.Nodes, Network.Exit])])
            : need;
    }
}
