using MathNet.Numerics.LinearAlgebra;

namespace PureQueue;

/// <summary>
/// The traffic equations: each class's rate into a node is its rate from outside plus what other nodes send on. There
/// is one for each of <see cref="Flows.Reachable"/>, in that order.
/// </summary>
internal static class Traffic
{
    /// <summary>The most that are solved exactly.</summary>
    public const int MostEquations = 2000;

    private const int MostRounds = 500;

    /// <summary>The exact rates when nobody is lost; null if some customers never leave.</summary>
    public static double[]? Solve(Flows flows)
    {
        var equations = Equations(flows);
        var system = Matrix<double>.Build.DenseIdentity(equations.Length);
        foreach (var (to, equation) in equations.Index())
        {
            foreach (var feed in equation.Feeds)
                system[to, feed.From] -= feed.Share;
        }

        var outside = equations.Select(equation => equation.Outside).ToArray();
        var rates = system.Solve(Vector<double>.Build.DenseOfArray(outside)).ToArray();
        var most = 1e11 * outside.Sum();
        return rates.All(rate => rate >= -1e-9 && rate <= most) ? rates : null;
    }

    /// <summary>
    /// Each node's offered load, roughly and for a network of any size. An overloaded node passes on only what it can
    /// serve.
    /// </summary>
    public static OfferedTraffic Estimate(Flows flows)
    {
        var equations = Equations(flows);
        var means = flows.Reachable.Select(at => flows.Settings(at).LeastBusyTime).ToList();
        var byNode = Enumerable.Range(0, equations.Length).ToLookup(i => flows.Reachable[i].Node);
        var offered = new double[equations.Length];
        var passedOn = new double[equations.Length];
        var loads = new double[flows.Network.Nodes.Length];

        // Gives the largest relative change in what the node is offered.
        double Update(int node)
        {
            var change = 0.0;
            var customers = 0.0;
            var work = 0.0;
            foreach (var i in byNode[node])
            {
                var before = offered[i];
                offered[i] = equations[i].Rate(passedOn);
                customers += offered[i];
                work += offered[i] * means[i];
                if (offered[i] > 0)
                    change = Math.Max(change, Math.Abs(1 - before / offered[i]));
            }

            loads[node] = flows.Network.Nodes[node].Load(customers, work);
            foreach (var i in byNode[node])
                passedOn[i] = loads[node] > 1 ? offered[i] / loads[node] : offered[i];
            return change;
        }

        for (var round = 0; round < MostRounds; round++)
        {
            var change = 0.0;
            foreach (var node in byNode)
                change = Math.Max(change, Update(node.Key));
            if (!(change > 1e-12))
                break;
        }

        return new(offered, loads);
    }

    private static Equation[] Equations(Flows flows)
    {
        var numbers = flows.Reachable.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var equations = flows.Reachable.Select(_ => new Equation()).ToArray();
        foreach (var source in flows.Sources)
        {
            var rate = flows.ArrivalRate(source);
            foreach (var visit in flows.RouteOf(source.Class).Append(new(source, Share: 1)))
            {
                if (numbers.TryGetValue(visit.To, out var i))
                    equations[i].Outside += rate * visit.Share;
            }
        }

        foreach (var (from, at) in flows.Reachable.Index())
        {
            foreach (var flow in flows.Routed(at).Where(flow => flow.To.Node != Plan.Exit))
                equations[numbers[flow.To]].Feeds.Add(new(from, flow.Share));
        }

        return equations;
    }

    private readonly record struct Feed(int From, double Share);

    private sealed class Equation
    {
        public double Outside { get; set; }

        public List<Feed> Feeds { get; } = [];

        public double Rate(double[] passedOn)
        {
            var rate = Outside;
            foreach (var feed in Feeds)
                rate += passedOn[feed.From] * feed.Share;
            // A join's share of a fork is negative, and its parts may not all come.
            return Math.Max(0, rate);
        }
    }
}

/// <param name="Rates">The customers offered, in the order of <see cref="Flows.Reachable"/>.</param>
/// <param name="Loads">The share of each node's capacity that they would take.</param>
internal sealed record OfferedTraffic(double[] Rates, double[] Loads);
