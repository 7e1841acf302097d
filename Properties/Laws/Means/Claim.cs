namespace PureQueue.Properties;

/// <summary>
/// A claim about the means or the distributions of a model's figures, which no single run can break. It is about runs
/// of a given length, by default to time 1,000 with a warm-up of 100.
/// </summary>
public sealed record Claim
{
    private readonly Func<Network, Runner, double?[]> observe;
    private readonly Func<Network, double[][], IEnumerable<Margin>> judge;

    private Claim(
        string name,
        Func<Network, Runner, double?[]> observe,
        Func<Network, double[][], IEnumerable<Margin>> judge
    )
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = name;
        this.observe = observe;
        this.judge = judge;
    }

    /// <summary>The claim as a sentence.</summary>
    public string Name { get; }

    internal Func<Network, bool> Applies { get; private init; } = _ => true;

    internal double Until { get; private init; } = 1000;

    internal SimulationOptions Options { get; private init; } = new() { WarmUp = 100 };

    internal int Runs { get; private init; } = 40;

    internal double Risk { get; private init; } = 0.01;

    /// <summary>That a figure's mean is at most a bound, which may depend on the model.</summary>
    public static Claim MeanAtMost(string name, Func<Summary, double?> figure, Func<Network, double> bound) =>
        new(
            name,
            (network, run) => [figure(run.Of(network))],
            (network, seen) => [Margins.AtMost(seen[0], bound(network))]
        );

    /// <summary>That a figure's mean is within a share of a value, which may depend on the model.</summary>
    public static Claim MeanNear(
        string name,
        Func<Summary, double?> figure,
        Func<Network, double> value,
        double within = 0.05
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegative(within);
        return new(
            name,
            (network, run) => [figure(run.Of(network))],
            (network, seen) => Margins.Near(seen[0], value(network), within)
        );
    }

    /// <summary>That a change of model does not raise a figure's mean. Both run on the same customers.</summary>
    public static Claim LowersMean(string name, Func<Network, Network> change, Func<Summary, double?> figure) =>
        new(name, Both(change, figure), (_, seen) => [Margins.Lower(seen[0], seen[1])]);

    /// <summary>
    /// That a change of model lowers a figure in distribution: it is no likelier to exceed any value. Five values are
    /// tried, from the tenth to the ninetieth percentile.
    /// </summary>
    public static Claim LowersDistribution(string name, Func<Network, Network> change, Func<Summary, double?> figure) =>
        new(name, Both(change, figure), (_, seen) => Margins.Dominated(seen[0], seen[1]));

    /// <summary>
    /// That the number present settles. It is refuted if a run has over three times as many present on average as its
    /// first quarter, so the runs must be long beside the time that the network takes to fill.
    /// </summary>
    public static Claim Stable(string name) =>
        new(
            name,
            (network, run) => [run.MeanPresent(network, share: 0.25), run.MeanPresent(network, share: 1)],
            (_, seen) => Margins.Settled(seen[0], seen[1])
        );

    /// <summary>This claim, for those networks alone that meet a condition.</summary>
    public Claim When(Func<Network, bool> applies) =>
        this with
        {
            Applies = network => Applies(network) && applies(network),
        };

    /// <summary>This claim about runs of another length.</summary>
    public Claim Over(double until, double warmUp = 0)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(warmUp, until);
        return this with { Until = until, Options = Options with { WarmUp = warmUp } };
    }

    /// <summary>This claim about runs that measure more, such as a target wait or the occupancy.</summary>
    public Claim Measuring(Func<SimulationOptions, SimulationOptions> change) =>
        this with
        {
            Options = change(Options),
        };

    /// <summary>This claim with so many runs of each model at first, at least 20; by default 40.</summary>
    public Claim WithRuns(int runs)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(runs, 20);
        return this with { Runs = runs };
    }

    /// <summary>
    /// This claim with another bound on the chance that a test refutes it although it is true; by default 0.01.
    /// </summary>
    public Claim WithRisk(double risk) =>
        risk is > 0 and < 1
            ? this with
            {
                Risk = risk,
            }
            : throw new ArgumentOutOfRangeException(nameof(risk), "risk must be between 0 and 1.");

    /// <summary>
    /// Tries the claim on the models of a family. It has held if none refutes it, and the runs bear it out on at least
    /// half of them.
    /// </summary>
    /// <param name="family">The models.</param>
    /// <param name="models">How many. Those of a list are tried once each.</param>
    /// <param name="seed">Which. The same seed gives the same search.</param>
    /// <exception cref="ArgumentException">The family gives a model that has errors.</exception>
    public Verdict Test(ModelFamily family, int models = 20, ulong seed = 0)
    {
        ArgumentNullException.ThrowIfNull(family);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(models);
        return new ClaimSearch(this, seed).Judge(family, family.Count ?? models);
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>What some runs say of the claim; nothing if a figure is undefined in any of them.</summary>
    internal List<Margin> MarginsOf(Network network, IEnumerable<Runner> runs)
    {
        var seen = runs.Select(run => observe(network, run)).ToList();
        if (seen.SelectMany(figures => figures).Any(figure => !double.IsFinite(figure ?? double.NaN)))
            return [];
        return
        [
            .. judge(
                network,
                [.. seen[0].Select((_, index) => seen.Select(figures => figures[index]!.Value).ToArray())]
            ),
        ];
    }

    private static Func<Network, Runner, double?[]> Both(
        Func<Network, Network> change,
        Func<Summary, double?> figure
    ) => (network, run) => [figure(run.Of(network)), figure(run.Of(change(network)))];
}

/// <summary>One replication, which any model can be given.</summary>
internal sealed record Runner(double Until, SimulationOptions Options)
{
    public Summary Of(Network network) => Summary.Of(network, Stop.AtTime(Until), Options);

    /// <summary>The time average of the number in the network, over a first share of the run.</summary>
    public double? MeanPresent(Network network, double share) =>
        new Runner(share * Until, Options with { WarmUp = 0 }).Of(network).Nodes.Sum(node => node.MeanPresent);
}
