namespace PureQueue.Properties;

/// <summary>Units are taken as the needs say, come back when they are due, and are never left idle.</summary>
internal static class UnitLaws
{
    public static bool AreConserved(Transition step)
    {
        if (step.After.Pools.Count == 0)
            return true;
        var floor = Floor.Before(step);
        foreach (var (index, happening) in step.Happenings.Index())
        {
            var customer = happening.Customer;
            if (
                floor.TakesServer(happening)
                && !floor.Stocks.Meet(
                    floor.Stocks.NewlyHeld(customer),
                    floor.At(customer.Node).Model.SettingsFor(customer.Class).Needs
                )
            )
                return false;
            floor.Follow(index);
        }

        bool IsRight(PoolView pool) =>
            pool.InUse == floor.Stocks.InUse(pool.Name)
            && AddsUp(pool, step.After)
            && StaffingLaw.HasItsLevel(step, pool.Model.Size, pool.Size);
        return floor.Stocks.RepairsAreRight
            && step.After.Pools.All(IsRight)
            && step.After.Seen()
                .Holders.All(customer => Stocks.KeptOf(customer).SequenceEqual(floor.Stocks.KeptBy(customer)));
    }

    public static bool NobodyCanStart(State state)
    {
        var floor = new Floor(state);
        var waiting = state
            .Seen()
            .Nodes.Where(node => node.HasNeeds && node.Model.ServeTogether is null)
            .SelectMany(node => node.Customers)
            .Where(customer => !customer.HoldsServer())
            .DistinctBy(customer => (customer.Node, customer.Class));
        return !waiting.Any(customer => floor.CanStart(customer.Node, customer.Class));
    }

    private static bool AddsUp(PoolView pool, State state)
    {
        var holders = state
            .Seen()
            .Holders.Concat(state.Seen().Nodes.SelectMany(node => node.WrapUps.Concat(node.BlockedBatches)));
        var held = holders
            .SelectMany(holder => holder.Holds)
            .Concat(state.Seen().Nodes.SelectMany(node => node.Outages).SelectMany(outage => outage.Holds));
        return pool.InUse == held.Where(units => units.Pool == pool.Name).Sum(units => units.Count);
    }
}
