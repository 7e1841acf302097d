using MathNet.Numerics.Distributions;

namespace PureQueue.Benchmarks;

/// <summary>
/// The sample rota, in which at most a fifth of each period's callers may wait. Service and patience have one rate, so
/// the number present is Poisson whatever the staffing, and a caller waits if that is at least the level.
/// </summary>
internal sealed class PoissonRota : KnownOptimum
{
    public const double Bound = 0.2;

    private const double Length = 30;
    private const int Periods = 48;
    private const int Choices = 90;
    private const int Points = 300;

    private readonly Network network = ModelFile.Read(Path.Join(Bench.Root, "Samples/Models/rota.yaml"));
    private readonly double[] rates;
    private readonly double stay;

    // The mean number present at evenly spaced dates in each period.
    private readonly List<double[]> present = [];

    public PoissonRota()
    {
        rates =
        [
            .. ModelFile.ToTree(network)["nodes"]![0]!["arrivals"]!["rates"]!.AsArray().Select(rate => (double)rate!),
        ];
        stay = network.Nodes[0].SettingsFor("Customer").Service!.Mean;
        var atStart = 0.0;
        foreach (var rate in rates)
        {
            double After(double time) => rate * stay + (atStart - rate * stay) * Math.Exp(-time / stay);
            present.Add([.. Enumerable.Range(0, Points).Select(i => After((i + 0.5) * Length / Points))]);
            atStart = After(Length);
        }
    }

    public override string Name => "A rota of 48 periods";

    public int[] Least =>
        [.. Enumerable.Range(0, Periods).Select(period => Fewest(level => WaitedShare(period, level)))];

    public override double LeastCost => CostOf(Least);

    public static double CostOf(int[] levels) => Length * levels.Sum();

    public static int[] LevelsOf(Network network) => [.. ((StaffedServers)network.Nodes[0].Servers).Counts];

    /// <summary>
    /// Each period sized as if its rate had held for ever, by Erlang C or, with patience, by Erlang A.
    /// </summary>
    public int[] ByErlang(bool withPatience)
    {
        var node = network
            .Nodes[0]
            .WithPatience(withPatience ? network.Nodes[0].SettingsFor("Customer").Patience : null);
        double Waited(double rate, int level) =>
            Theory.Solve(Network.Of(node.WithServers(level).WithArrivals(Distribution.Exponential(rate))))
                is { IsSolved: true } solution
                ? solution.Nodes[0].WaitedShare!.Value
                : 1;
        return [.. rates.Select(rate => Fewest(level => Waited(rate, level)))];
    }

    public IEnumerable<double> WaitedShares(int[] levels) =>
        levels.Select((level, period) => WaitedShare(period, level));

    public override Optimisation Search(long seed)
    {
        var experiment = Experiment
            .Of(network, Stop.AtTime(Periods * Length))
            .WithPeriods(Length)
            .WithSeed(seed)
            .WithGoalAtMost("Agents.periods[*].waitedShare", Bound);
        return Optimisation
            .Of(experiment)
            .Varying("Agents.servers.counts[*]", Enumerable.Range(1, Choices).Select(count => (double)count));
    }

    public override bool IsMetBy(Network network) => WaitedShares(LevelsOf(network)).All(share => share <= Bound);

    private static int Fewest(Func<int, double> waitedShare) =>
        Enumerable.Range(1, Choices).First(level => waitedShare(level) <= Bound);

    private double WaitedShare(int period, int level) =>
        present[period].Average(mean => 1 - Poisson.CDF(mean, level - 1));
}
