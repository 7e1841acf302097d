namespace PureQueue;

/// <summary>What a repair, or a service of one class at one node, takes from the pools.</summary>
internal sealed class NeedsPlan
{
    /// <summary>For each need, what it takes by each of its alternatives.</summary>
    public readonly ImmutableArray<NeedPlan> Needs;

    /// <summary>What is taken, if no need has alternatives; otherwise default.</summary>
    public readonly ImmutableArray<Units> Fixed;

    public readonly bool KeepsAny;

    private readonly ImmutableArray<(int Pool, Sampler Service)> services;

    public NeedsPlan(
        ImmutableArray<Need> needs,
        ImmutableArray<(string Pool, Distribution Service)> serviceByPool,
        Purpose byPool,
        Flows flows
    )
    {
        Units UnitsOf(Need need, string pool) =>
            new(
                flows.PoolIndex[pool],
                need.Count,
                need.Until.Select(name => flows.NodeIndex.GetValueOrDefault(name, Plan.Exit)).ToSeq()
            );

        Needs =
        [
            .. needs.Select(need => new NeedPlan([.. need.Pools.Select(pool => UnitsOf(need, pool))], need.Choice)),
        ];
        if (Needs.All(need => need.Alternatives.Length == 1))
            Fixed = [.. Needs.Select(need => need.Alternatives[0])];
        KeepsAny = needs.Any(need => !need.Until.IsEmpty);
        services =
        [
            .. from entry in serviceByPool
            select (
                flows.PoolIndex[entry.Pool],
                new Sampler(entry.Service, byPool with { Place = Hash.Of(byPool.Place, entry.Pool) })
            ),
        ];
    }

    /// <summary>What stands for the service times before any pool is taken, if there are none but by pool.</summary>
    public Sampler? FirstService => services.IsEmpty ? null : services[0].Service;

    /// <summary>The service times of the first pool taken that has its own, if any has.</summary>
    public Sampler? ServiceWith(ImmutableArray<Units> taken)
    {
        foreach (var units in services.IsEmpty ? [] : taken)
        {
            foreach (var (pool, service) in services)
            {
                if (pool == units.Pool)
                    return service;
            }
        }
        return null;
    }
}

internal sealed record NeedPlan(ImmutableArray<Units> Alternatives, PoolChoice Choice);
