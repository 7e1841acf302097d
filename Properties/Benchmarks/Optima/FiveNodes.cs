namespace PureQueue.Benchmarks;

/// <summary>Five Markovian nodes in series, with 30 choices of servers each, which cost different amounts.</summary>
internal sealed class FiveNodes : KnownOptimum
{
    private const double Rate = 4;
    private const double Bound = 12;
    private const int Choices = 30;

    private static readonly double[] Means = [1.1, 2.6, 0.8, 4.2, 1.9];
    private static readonly double[] Prices = [1, 2, 3, 1.5, 1];

    public override string Name => "Five nodes, 30 choices each";

    /// <summary>The nodes are independent, so the cheapest way to each total time is built up node by node.</summary>
    public override double LeastCost
    {
        get
        {
            List<(double Cost, double Time)> ways = [(0, 0)];
            foreach (var (mean, price) in Means.Zip(Prices))
            {
                var longer =
                    from way in ways
                    from servers in Enumerable.Range(1, Choices)
                    select (Cost: way.Cost + price * servers, Time: way.Time + TimeAt(mean, servers));
                ways =
                [
                    .. longer.Where(way => way.Time <= Bound).GroupBy(way => way.Cost).Select(equals => equals.Min()),
                ];
            }

            return ways.Min(way => way.Cost);
        }
    }

    public override Optimisation Search(long seed)
    {
        var nodes = Means.Select(
            (mean, i) =>
                Stage(mean, i)
                    .WithRouting(i + 1 < Means.Length ? Router.To($"N{i + 1}") : Router.Leave)
                    .WithArrivals(i == 0 ? Distribution.Exponential(Rate) : null)
        );
        var experiment = Experiment
            .Of(Network.Of(nodes), Stop.AtTime(2200))
            .WithWarmUp(200)
            .WithSeed(seed)
            .WithGoalAtMost("meanTimeInSystem", Bound)
            .Minimising(
                string.Join(" + ", Prices.Select((price, i) => FormattableString.Invariant($"{price}*N{i}.servers")))
            );
        return Optimisation
            .Of(experiment)
            .Varying("nodes[*].servers", Enumerable.Range(1, Choices).Select(count => (double)count));
    }

    public override bool IsMetBy(Network network) => Theory.Solve(network).MeanTimeInSystem <= Bound;

    private static Node Stage(double mean, int index) =>
        Node.Named($"N{index}").WithService(Distribution.ExponentialWithMean(mean));

    private static double TimeAt(double mean, int servers) =>
        Theory
            .Solve(Network.Of(Stage(mean, 0).WithArrivals(Distribution.Exponential(Rate)).WithServers(servers)))
            .MeanTimeInSystem
        ?? double.PositiveInfinity;
}
