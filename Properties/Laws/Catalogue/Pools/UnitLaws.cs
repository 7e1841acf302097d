namespace PureQueue.Properties;

/// <summary>Units are taken as the needs say, come back when they are due, and are never left idle.</summary>
internal static class UnitLaws
{
    public static bool AreConserved(Transition step)
    {
        if (step.After.Pools.Count == 0)
            return true;
        var floor = Floor.Before(step);
        foreach (var happening in step.Happenings)
        {
            if (happening.Kind == HappeningKind.Started && !TakesWhatIsNeeded(happening.Customer, floor))
                return false;
            floor.Follow(happening);
        }

        return step.After.Pools.All(pool =>
                pool.InUse == floor.Stocks.InUse(pool.Name)
                && AddsUp(pool)
                && StaffingLaw.HasItsLevel(step, pool.Model.Size, pool.Size)
            ) && step.After.Everyone().All(customer => customer.Holds.SequenceEqual(floor.Stocks.HeldBy(customer.Id)));
    }

    public static bool NobodyCanStart(State state)
    {
        var floor = new Floor(state);
        var waiting = state
            .Nodes.Where(node => node.Model.HasNeeds())
            .SelectMany(node => node.Customers)
            .Where(customer => !customer.HoldsServer());
        return !waiting.Any(customer => floor.CanStart(customer.Node, customer.Class));
    }

    private static bool AddsUp(PoolView pool) =>
        pool.InUse
        == pool.Holders.SelectMany(holder => holder.Holds)
            .Where(units => units.Pool == pool.Name)
            .Sum(units => units.Count);

    private static bool TakesWhatIsNeeded(CustomerView customer, Floor floor)
    {
        var needs = floor.At(customer.Node).Model.SettingsFor(customer.Class).Needs;
        var before = floor.Stocks.HeldBy(customer.Id);
        var taken = customer.Holds.Skip(before.Count).ToList();
        return customer.Holds.Take(before.Count).SequenceEqual(before)
            && taken.Count == needs.Length
            && needs.All(need => taken.Exists(units => Meets(units, need, floor.Stocks)));
    }

    private static bool Meets(Holding units, Need need, Stocks stocks)
    {
        var allowed = need.Choice switch
        {
            PoolChoice.Order => stocks.Open(need).Take(1),
            PoolChoice.LeastBusy => stocks.Open(need).OrderBy(stocks.ShareInUse).Take(1),
            _ => stocks.Open(need),
        };
        return allowed.Contains(units.Pool) && units.Count == need.Count && units.Until.SequenceEqual(need.Until);
    }
}
