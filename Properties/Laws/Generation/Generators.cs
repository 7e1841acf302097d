using FsCheck;
using FsCheck.Fluent;

namespace PureQueue.Properties;

/// <summary>One run on which to try a law.</summary>
/// <param name="Network">The model.</param>
/// <param name="Source">Its draws.</param>
/// <param name="Events">The most events to carry out.</param>
public sealed record Trial(Network Network, RandomSource Source, int Events);

/// <summary>FsCheck generators and shrinkers. Every network that they give is valid.</summary>
public static class Generators
{
    /// <summary>Networks of a shape.</summary>
    public static Arbitrary<Network> Networks(NetworkShape shape)
    {
        ArgumentNullException.ThrowIfNull(shape);
        return Arb.From(
            Gen.Choose(0, int.MaxValue - 1).Select(seed => new NetworkSketch(shape, new(seed)).Build()),
            network => Shrinker.Smaller(network, shape)
        );
    }

    /// <summary>
    /// Networks of a shape, each with a seed for the keyed source. They shrink to simpler networks first, and then to
    /// fewer events.
    /// </summary>
    public static Arbitrary<Trial> Trials(NetworkShape shape)
    {
        var trials =
            from network in Networks(shape).Generator
            from seed in Gen.Choose(0, 9999)
            select new Trial(network, RandomSource.Keyed(seed), shape.Events);
        return Arb.From(trials, trial => Simpler(trial, shape).Concat(Shorter(trial)));
    }

    /// <summary>
    /// A breach often depends on luck that a change of model spoils, so each simpler network is also tried with a few
    /// other seeds.
    /// </summary>
    internal static IEnumerable<Trial> Simpler(Trial trial, NetworkShape shape)
    {
        var networks = Shrinker.Smaller(trial.Network, shape);
        var seeds = Enumerable
            .Range(0, 6)
            .Select(seed => trial.Source.IsCiw ? RandomSource.Ciw(seed) : RandomSource.Keyed(seed))
            .ToList();
        return networks
            .Select(network => trial with { Network = network })
            .Concat(networks.SelectMany(network => seeds.Select(source => new Trial(network, source, trial.Events))))
            .Concat(
                seeds.Where(source => source.Seed < trial.Source.Seed).Select(source => trial with { Source = source })
            );
    }

    private static IEnumerable<Trial> Shorter(Trial trial) =>
        trial.Events > 0 ? [trial with { Events = trial.Events / 2 }, trial with { Events = trial.Events - 1 }] : [];
}
