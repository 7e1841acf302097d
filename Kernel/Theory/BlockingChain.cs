namespace PureQueue;

/// <summary>The exact Markov chain of a small exponential network with finite room, open or closed.</summary>
internal sealed class BlockingChain
{
    private const int MostStates = 100_000;
    private const int MostNodes = 30;

    private readonly Network network;
    private readonly int[] places;
    private readonly long[] room;
    private readonly double[] arrivals,
        services;
    private readonly List<(ClassAtNode To, double Share)>[] routes;
    private readonly Occupancy start;

    private BlockingChain(Flows flows, int cls)
    {
        network = flows.Network;
        var all = network.Nodes.Select((_, node) => new ClassAtNode(node, cls)).ToList();
        places = [.. network.Nodes.Select(node => Math.Max(1, node.Servers.InitialPlaces))];
        room = [.. network.Nodes.Zip(places, (node, servers) => (long?)node.QueueCapacity + servers ?? long.MaxValue)];
        arrivals = [.. all.Select(at => flows.Sources.Contains(at) ? flows.ArrivalRate(at) : 0)];
        services = [.. all.Select(at => Theory.RateOf(flows.Settings(at).Service) ?? 0)];
        routes = [.. all.Select(at => flows.Routed(at).ToList())];
        start = new(all.Select(at => flows.Sources.Contains(at) ? flows.Settings(at).Initial : 0).ToSeq(), default);
    }

    public static Solution Solve(Flows flows)
    {
        var (network, cls) = (flows.Network, flows.Reachable[0].Class);
        var isClosed = flows.Sources.All(at => flows.Settings(at).Arrivals is null);
        var obstacle =
            network.Nodes.Length > MostNodes ? "more than 30 nodes"
            : flows.Reachable.Any(at => at.Class != cls) || network.Classes[cls].Route is not null
                ? "several classes, or a route"
            : flows.Reachable.Any(at => Theory.RateOf(flows.Settings(at).Service) is null)
                ? "service times that are not exponential"
            : flows.Reachable.Any(at => flows.Settings(at) is not { Baulking: null, Patience: null })
                ? "baulking or reneging"
            : !isClosed
            && network.SystemCapacity is null
            && flows.Reachable.Any(at =>
                network.Nodes[at.Node] is { QueueCapacity: null } or { Servers.InitialPlaces: Servers.Unlimited }
            )
                ? "a node with unlimited room"
            : null;
        return obstacle is null
            ? new BlockingChain(flows, cls).Solve()
            : Solution.None(
                $"it is a {(isClosed ? "closed network" : "network with limited room")} that has {obstacle}"
            );
    }

    private Solution Solve()
    {
        var (states, index, chain) = (
            new List<Occupancy> { start },
            new Dictionary<Occupancy, int> { [start] = 0 },
            new List<List<(int To, double Rate)>>()
        );
        var deadlocks = new List<int>();
        for (var i = 0; i < states.Count; i++)
        {
            if (states.Count > MostStates)
                return Solution.None("its Markov chain has more than 100,000 states");
            var isDeadlocked = states[i].IsDeadlocked(places);
            if (isDeadlocked)
                deadlocks.Add(i);
            chain.Add([]);
            foreach (var (next, rate) in isDeadlocked ? [] : Moves(states[i]))
            {
                if (index.TryAdd(next, states.Count))
                    states.Add(next);
                chain[i].Add((index[next], rate));
            }
        }

        var (method, markov) = (Invariant($"Markov chain of {states.Count:N0} states"), new MarkovChain(chain));
        if (deadlocks.Count > 0)
        {
            return markov.MeanTimeTo(deadlocks) is { } time
                ? new(method, network.Nodes.Select(node => new NodeSolution(node.Name))) { MeanTimeToDeadlock = time }
                : Solution.None("it may or may not deadlock, or its Markov chain is too large to solve");
        }

        if (markov.Stationary() is not { } probabilities)
            return Solution.None("its long run depends on chance early on, or its Markov chain is too large to solve");
        var weighted = states.Zip(probabilities).ToList();
        var population = weighted.ToLookup(pair => pair.First.Present.Sum(), pair => pair.Second);
        return new(
            method,
            network.Nodes.Select(
                (_, node) => Figures(node, figure => weighted.Sum(pair => pair.Second * figure(pair.First)))
            )
        )
        {
            PopulationProbabilities =
            [
                .. Enumerable.Range(0, population.Max(group => group.Key) + 1).Select(n => population[n].Sum()),
            ],
        };
    }

    private int InService(Occupancy state, int node) =>
        Math.Min(state.Present[node], places[node]) - state.BlockedAt(node);

    private double Working(Occupancy state, int node) =>
        Math.Min(InService(state, node), (network.Nodes[node].Servers as SharedProcessor)?.Threshold ?? places[node]);

    private bool Admits(Occupancy state, int node) =>
        state.Present[node] < room[node] && !(state.Present.Sum() >= network.SystemCapacity);

    private IEnumerable<(Occupancy Next, double Rate)> Moves(Occupancy state)
    {
        for (var node = 0; node < places.Length; node++)
        {
            if (arrivals[node] > 0 && Admits(state, node))
                yield return (state.Add(node, 1), arrivals[node]);
            var rate = Working(state, node) * services[node];
            foreach (var ((to, _), share) in rate > 0 ? routes[node] : [])
                yield return (
                    to == Plan.Exit || state.Present[to] < room[to]
                        ? state.Move(node, to, room)
                        : state.Block(node, to),
                    rate * share
                );
        }
    }

    private NodeSolution Figures(int node, Func<Func<Occupancy, double>, double> mean)
    {
        double working = mean(state => Working(state, node)),
            serving = mean(state => InService(state, node)),
            blocked = mean(state => state.BlockedAt(node));
        double waiting = mean(state => Math.Max(0, state.Present[node] - places[node])),
            lost = mean(state => Admits(state, node) ? 0 : arrivals[node]);
        var throughput = working * services[node];
        double? PerVisit(double number) => throughput > 0 ? number / throughput : null;
        return new(network.Nodes[node].Name)
        {
            Throughput = throughput,
            Utilisation =
                network.Nodes[node].Servers is SharedProcessor shared ? working / shared.Threshold
                : places[node] == Servers.Unlimited ? null
                : (serving + blocked) / places[node],
            MeanWait = PerVisit(waiting),
            MeanService = PerVisit(serving),
            MeanBlocked = PerVisit(blocked),
            MeanPresent = waiting + serving + blocked,
            MeanWaiting = waiting,
            LostShare = throughput + lost > 0 ? lost / (throughput + lost) : null,
        };
    }
}
