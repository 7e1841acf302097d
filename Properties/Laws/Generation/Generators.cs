using FsCheck;
using FsCheck.Fluent;

namespace PureQueue.Properties;

/// <summary>FsCheck generators and shrinkers. Every network that they give is valid.</summary>
public static class Generators
{
    private const int MostSketches = 2000;

    /// <summary>Networks of a shape.</summary>
    public static Arbitrary<Network> Networks(NetworkShape shape)
    {
        ArgumentNullException.ThrowIfNull(shape);
        return Arb.From(Gen.Choose(0, int.MaxValue - 1).Select(seed => Sketch(shape, new(seed))), network =>
            Shrinker.Smaller(network, shape)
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
            .Concat(
                networks.SelectMany(network =>
                    seeds.Select(source => trial with { Network = network, Source = source })
                )
            )
            .Concat(
                seeds.Where(source => source.Seed < trial.Source.Seed).Select(source => trial with { Source = source })
            );
    }

    /// <exception cref="InvalidOperationException">What the shape requires does not come about.</exception>
    private static Network Sketch(NetworkShape shape, Dice dice)
    {
        var networks = Enumerable.Range(0, MostSketches).Select(_ => new NetworkSketch(shape, dice).Build());
        return networks.FirstOrDefault(shape.IsMetBy)
            ?? throw new InvalidOperationException(
                $"No network of this shape has all of {string.Join(", ", shape.Required.Names)}; "
                    + "allow what they rest on, such as classes, pools, more nodes or any topology."
            );
    }

    private static IEnumerable<Trial> Shorter(Trial trial) =>
        trial.Events > 0 ? [trial with { Events = trial.Events / 2 }, trial with { Events = trial.Events - 1 }] : [];
}
