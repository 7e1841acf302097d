namespace PureQueue;

/// <summary>The exact Markov chain of a small exponential network with finite room, open or closed.</summary>
internal sealed class BlockingChain
{
    private const int MostStates = 100_000;
    private const int MostNodes = 30;

    private readonly Network network;
    private readonly int[] places;
    private readonly long[] room;
    private readonly double[] arrivalRates;
    private readonly double[] serviceRates;
    private readonly List<Flow>[] routes;
    private readonly Occupancy start;

    private BlockingChain(Flows flows, int cls)
    {
        network = flows.Network;
        var all = network.Nodes.Select((_, node) => new ClassAtNode(node, cls)).ToList();
        places = [.. network.Nodes.Select(node => Math.Max(1, node.Servers.InitialPlaces))];
        room = [.. network.Nodes.Zip(places, (node, servers) => (long?)node.QueueCapacity + servers ?? long.MaxValue)];
        arrivalRates = [.. all.Select(at => flows.Sources.Contains(at) ? flows.ArrivalRate(at) : 0)];
        serviceRates = [.. all.Select(at => Theory.RateOf(flows.Settings(at).Service) ?? 0)];
        routes = [.. all.Select(at => flows.Routed(at).ToList())];
        start = new(
            all.Select(at => flows.Sources.Contains(at) ? flows.Settings(at).Initial : 0).ToSeq(),
            Blocked: default
        );
    }

    public static Solution Solve(Flows flows)
    {
        var cls = flows.Reachable[0].Class;
        var isClosed = flows.Sources.All(at => flows.Settings(at).Arrivals is null);
        if (Obstacle(flows, cls, isClosed) is { } obstacle)
            return Solution.None(
                $"it is a {(isClosed ? "closed network" : "network with limited room")} that has {obstacle}"
            );
        return new BlockingChain(flows, cls).Solve();
    }

    private static string? Obstacle(Flows flows, int cls, bool isClosed)
    {
        static bool IsUnlimited(Node node) =>
            node.QueueCapacity is null || node.Servers.InitialPlaces == Servers.Unlimited;

        var network = flows.Network;
        if (network.Nodes.Length > MostNodes)
            return "more than 30 nodes";
        if (flows.Reachable.Any(at => at.Class != cls) || network.Classes[cls].Route is not null)
            return "several classes, or a route";
        if (flows.Reachable.Any(at => Theory.RateOf(flows.Settings(at).Service) is null))
            return "service times that are not exponential";
        if (flows.Reachable.Any(at => flows.Settings(at) is not { Baulking: null, Patience: null }))
            return "baulking or reneging";
        var isPopulationBounded = isClosed || network.SystemCapacity is not null;
        if (!isPopulationBounded && flows.Reachable.Any(at => IsUnlimited(network.Nodes[at.Node])))
            return "a node with unlimited room";
        return null;
    }

    private Solution Solve()
    {
        if (Explore() is not { } space)
            return Solution.None("its Markov chain has more than 100,000 states");
        var method = Invariant($"Markov chain of {space.States.Count:N0} states");
        if (space.Deadlocks.Count > 0)
        {
            if (space.Chain.MeanTimeTo(space.Deadlocks) is not { } time)
                return Solution.None("it may or may not deadlock, or its Markov chain is too large to solve");
            return new(method, network.Nodes.Select(node => new NodeSolution(node.Name))) { MeanTimeToDeadlock = time };
        }

        if (space.Chain.Stationary() is not { } probabilities)
            return Solution.None("its long run depends on chance early on, or its Markov chain is too large to solve");
        var longRun = new LongRun(space.States, probabilities);
        return new(method, network.Nodes.Select((_, node) => Figures(node, longRun)))
        {
            PopulationProbabilities = longRun.Population(),
        };
    }

    /// <summary>Every state that can be reached, breadth first; null if there are too many.</summary>
    private StateSpace? Explore()
    {
        List<Occupancy> states = [start];
        var numbers = new Dictionary<Occupancy, int> { [start] = 0 };
        var jumps = new List<List<Jump>>();
        var deadlocks = new List<int>();
        for (var from = 0; from < states.Count; from++)
        {
            if (states.Count > MostStates)
                return null;
            jumps.Add([]);
            if (states[from].IsDeadlocked(places))
            {
                deadlocks.Add(from);
                continue;
            }

            foreach (var change in Changes(states[from]))
            {
                if (numbers.TryAdd(change.Next, states.Count))
                    states.Add(change.Next);
                jumps[from].Add(new(numbers[change.Next], change.Rate));
            }
        }

        return new(states, new(jumps), deadlocks);
    }

    private int InService(Occupancy state, int node) =>
        Math.Min(state.Present[node], places[node]) - state.BlockedAt(node);

    private double Working(Occupancy state, int node) =>
        Math.Min(InService(state, node), (network.Nodes[node].Servers as SharedProcessor)?.Threshold ?? places[node]);

    private bool Admits(Occupancy state, int node) =>
        state.Present[node] < room[node] && !(state.Present.Sum() >= network.SystemCapacity);

    private IEnumerable<Change> Changes(Occupancy state)
    {
        for (var node = 0; node < places.Length; node++)
        {
            if (arrivalRates[node] > 0 && Admits(state, node))
                yield return new(state.Add(node, 1), arrivalRates[node]);
            var completions = Working(state, node) * serviceRates[node];
            foreach (var route in completions > 0 ? routes[node] : [])
            {
                var to = route.To.Node;
                var hasRoom = to == Plan.Exit || state.Present[to] < room[to];
                yield return new(
                    hasRoom ? state.Move(node, to, room) : state.Block(node, to),
                    completions * route.Share
                );
            }
        }
    }

    private NodeSolution Figures(int node, LongRun longRun)
    {
        var working = longRun.Mean(state => Working(state, node));
        var serving = longRun.Mean(state => InService(state, node));
        var blocked = longRun.Mean(state => state.BlockedAt(node));
        var waiting = longRun.Mean(state => Math.Max(0, state.Present[node] - places[node]));
        var lost = longRun.Mean(state => Admits(state, node) ? 0 : arrivalRates[node]);
        var throughput = working * serviceRates[node];
        double? PerVisit(double number) => throughput > 0 ? number / throughput : null;

        return new(network.Nodes[node].Name)
        {
            Throughput = throughput,
            Utilisation = network.Nodes[node].Servers switch
            {
                SharedProcessor shared => working / shared.Threshold,
                FixedServers { Count: Servers.Unlimited } => null,
                _ => (serving + blocked) / places[node],
            },
            MeanWait = PerVisit(waiting),
            MeanService = PerVisit(serving),
            MeanBlocked = PerVisit(blocked),
            MeanPresent = waiting + serving + blocked,
            MeanWaiting = waiting,
            LostShare = throughput + lost > 0 ? lost / (throughput + lost) : null,
        };
    }

    private readonly record struct Change(Occupancy Next, double Rate);

    private sealed record StateSpace(List<Occupancy> States, MarkovChain Chain, List<int> Deadlocks);

    private sealed record LongRun(List<Occupancy> States, double[] Probabilities)
    {
        public double Mean(Func<Occupancy, double> figure) =>
            States.Select((state, i) => Probabilities[i] * figure(state)).Sum();

        public ImmutableArray<double> Population()
        {
            var shares = new double[States.Max(state => state.Present.Sum()) + 1];
            foreach (var (i, state) in States.Index())
                shares[state.Present.Sum()] += Probabilities[i];
            return [.. shares];
        }
    }
}
