using FsCheck;
using FsCheck.Fluent;
using PureQueue.Properties;

namespace PureQueue.Benchmarks;

/// <summary>Holds the recursions to the transitions, on generated networks to which they apply.</summary>
internal static class EngineSoak
{
    private const Features Plain =
        Features.GeneralTimes | Features.Classes | Features.ClassChanges | Features.Batches | Features.Initial;

    private const Features Wide = Plain | Features.Reneging | Features.InfiniteServers | Features.Zeros;

    private static readonly NetworkShape Forward = NetworkShape
        .Any.WithTopology(Topology.FeedForward)
        .WithAdditions(Additions.Staffing | Additions.MixedDemand)
        .WithEvents(150);

    private static readonly NetworkShape[] Shapes =
    [
        Forward.WithFeatures(Wide),
        Forward.WithFeatures(Wide | Features.Ties | Features.Capacities),
        Forward.WithFeatures(Wide | Features.Capacities).WithNodes(1, 2).WithServers(200),
        Forward.WithFeatures(Plain | Features.Capacities).WithServers(1),
        Forward
            .WithFeatures(Plain | Features.Capacities | Features.Ties | Features.Zeros)
            .WithServers(1)
            .WithTopology(Topology.Line)
            .WithNodes(2, 6),
    ];

    public static int Run(int networks)
    {
        var broken = Enumerable
            .Range(0, networks)
            .AsParallel()
            .Select(Check)
            .FirstOrDefault(found => found is not null);
        Console.WriteLine(
            broken is null
                ? $"{networks:N0} networks have the same summaries by either engine."
                : $"{broken}{broken.Error}"
        );
        return broken is null ? 0 : 1;
    }

    private static Counterexample? Check(int number)
    {
        var trials = Generators.Trials(Shapes[number % Shapes.Length]).Generator;
        var applicable = Enumerable
            .Range(0, int.MaxValue)
            .Select(attempt => trials.Sample(1, new Rnd((ulong)attempt << 32 | (uint)number), 1)[0])
            .First(trial => Recursion.Obstacle(trial.Network) is null);
        return Laws.RecursionsAreExact.Check(applicable);
    }
}
