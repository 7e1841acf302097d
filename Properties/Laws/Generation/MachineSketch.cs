namespace PureQueue.Properties;

/// <summary>Gives the nodes of one network their set-ups, breakdowns, batches and orders by size.</summary>
internal sealed class MachineSketch(Palette palette, Pool[] pools)
{
    private readonly Dice dice = palette.Dice;
    private readonly TimeSketch times = palette.Times;

    public Node WithMachines(Node node)
    {
        var hasServers = node.Servers is not (SharedProcessor or SlottedServers) && !node.Servers.Preempts();
        var isCounted = node.Servers is FixedServers { Count: < Servers.Unlimited };
        if (
            hasServers
            && (
                isCounted
                || node.Servers is StaffedServers table && table.Counts.Any(count => count < Servers.Unlimited)
            )
            && palette.Has(Additions.Setups, 0.5)
        )
            node = node.WithPriorityPreemption(null).WithSetup(SketchSetup(), palette.AnyoneOrOne());
        if (isCounted && palette.Has(Additions.Breakdowns, 0.6))
            node = node.WithBreakdowns(SketchBreakdowns());
        if (hasServers && palette.Has(Additions.Batching, 0.4))
            node = WithBatches(node.WithPriorityPreemption(null));
        if (!palette.Has(Additions.Sizes, 0.5))
            return node;
        var mayPreempt = !node.HasGroups() && palette.Classes.All(cls => node.SettingsFor(cls).Setup is null);
        return node.WithDiscipline(
            mayPreempt && dice.Chance(0.6) ? Discipline.ShortestRemaining : Discipline.ShortestFirst
        );
    }

    private Setup SketchSetup()
    {
        var setup = Setup.Of(times.Time(0.4));
        if (dice.Chance(0.4))
            setup = setup.WithFrom(dice.OneOf(palette.Classes), times.Time(0.8));
        return !palette.HasClasses || dice.Chance(0.3) ? setup.WithAfterIdle(dice.OneOf(0, 0.5, 1)) : setup;
    }

    private Breakdowns SketchBreakdowns()
    {
        var breakdowns = Breakdowns
            .Of(times.Time(4, mayVanish: false), times.Time(1))
            .WithClock(dice.OneOf(Enum.GetValues<BreakdownClock>()))
            .WithPreemption(dice.OneOf(Preemption.Resume, Preemption.Restart, Preemption.Resample));
        if (pools.Length == 0 || dice.Chance(0.4))
            return breakdowns;
        return breakdowns.WithNeeds(
            Need.Of([.. dice.Some(pools.Select(pool => pool.Name))])
                .WithChoice(dice.OneOf(Enum.GetValues<PoolChoice>()))
        );
    }

    /// <summary>A node whose needs keep units gets none.</summary>
    private Node WithBatches(Node node)
    {
        var needs = palette.Classes.Select(cls => node.SettingsFor(cls).Needs).ToList();
        if (needs.Exists(listed => listed.Any(need => !need.Until.IsEmpty)))
            return node;
        var least = dice.Between(1, 3);
        var batching = Batching
            .Of(least, dice.Chance(0.2) ? Servers.Unlimited : least + dice.Between(0, 2))
            .WithOneClass(!needs.TrueForAll(listed => listed.SequenceEqual(needs[0])) || dice.Chance(0.3));
        if (dice.Chance(0.5))
            batching = batching.WithTimeout(palette.Has(Features.Zeros, 0.3) ? 0 : times.Round(1.5));
        return node.WithServeTogether(batching)
            .WithQueueCapacity(node.QueueCapacity is { } room ? Math.Max(room, least) : null);
    }
}
