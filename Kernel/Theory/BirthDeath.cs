using MathNet.Numerics;

namespace PureQueue;

/// <summary>
/// A node whose population moves by one at a time: M/M/c, M/M/c/K, M/G/∞, Erlang's loss and abandonment models, and
/// processor sharing.
/// </summary>
internal sealed class BirthDeath
{
    public const int UnlimitedRoom = int.MaxValue;

    private readonly Node node;
    private readonly List<Demand> demands;
    private readonly Baulking? baulking;
    private readonly int room;
    private readonly int places;
    private readonly double processors;
    private readonly double arrivalRate;
    private readonly double meanService;
    private readonly double renegeRate;

    private BirthDeath(Node node, List<Demand> demands, int room)
    {
        this.node = node;
        this.demands = demands;
        this.room = room;
        baulking = demands[0].Settings.Baulking;
        places = node.Servers.InitialPlaces;
        processors = Math.Min(places, Capacity);
        arrivalRate = demands.Sum(demand => demand.Rate);
        meanService = demands.Sum(demand => demand.Work) / arrivalRate;
        renegeRate = room > places ? Theory.RateOf(demands[0].Settings.Patience) ?? 0 : 0;
    }

    /// <summary>The work that the node could do in each unit of time.</summary>
    private double Capacity => (node.Servers as SharedProcessor)?.Threshold ?? places;

    /// <summary>
    /// The population beyond which the rates no longer change, if the room is unlimited and there is one.
    /// </summary>
    private double SteadyFrom
    {
        get
        {
            if (room != UnlimitedRoom || renegeRate > 0)
                return double.PositiveInfinity;
            return Math.Max(places == Servers.Unlimited ? processors : places, baulking?.Length ?? 0);
        }
    }

    public static Solution Solve(
        Node node,
        List<Demand> demands,
        int room,
        bool isMemoryless,
        double? targetWait = null
    ) => new BirthDeath(node, demands, room).Solve(isMemoryless, targetWait);

    private Solution Solve(bool isMemoryless, double? targetWait)
    {
        if (!(meanService > 0))
            return Solution.None("has services that take no time");
        if (Population.Of(Birth, Death, SteadyFrom, followAtLeast: baulking?.Length ?? 0) is not { } population)
            return Solution.None("has more than 20 million likely populations");
        if (!population.IsStable)
            return Solution.None("is offered more than it can serve even after baulking, so it has no steady state");

        var whole = Figures(population) with
        {
            ServedWithin = targetWait is { } wait ? ServedWithin(population, wait) : null,
        };
        var method = Method(isMemoryless) + (baulking is null ? "" : " with baulking");
        return new(method, [whole with { ByClass = [.. demands.Select(demand => ShareOf(whole, demand))] }])
        {
            PopulationProbabilities = [.. population.Probabilities()],
        };
    }

    private double Birth(int present) =>
        present >= room ? 0 : arrivalRate * (1 - (baulking?.WithPresent(present) ?? 0));

    private double Completions(int present) => Math.Min(present, processors) / meanService;

    private int Waiting(int present) => Math.Max(0, present - places);

    private double Death(int present) => Completions(present) + Waiting(present) * renegeRate;

    private NodeSolution Figures(Population population)
    {
        var throughput = population.Mean(Completions);
        var present = population.Mean(n => n);
        var waiting = population.Mean(n => Waiting(n));
        var turnedAway = population.Mean(n => arrivalRate - Birth(n));
        return new(node.Name)
        {
            Throughput = throughput,
            Utilisation = node.Servers is FixedServers { Count: Servers.Unlimited }
                ? null
                : throughput * meanService / Capacity,
            MeanWait = (renegeRate == 0 ? waiting : WaitingOfServed(population)) / throughput,
            MeanService = (present - waiting) / throughput,
            MeanBlocked = 0,
            MeanPresent = present,
            MeanWaiting = waiting,
            LostShare = (turnedAway + waiting * renegeRate) / arrivalRate,
            WaitedShare = population.Mean(n => n < places ? 1 - Birth(n) / arrivalRate : 1),
        };
    }

    /// <summary>Arrivals see the long-run population. Where anyone waits, how long is only known for FIFO.</summary>
    private double? ServedWithin(Population population, double wait)
    {
        if (room > places && node.Discipline != Discipline.Fifo)
            return null;
        var share = 0.0;
        foreach (var (present, probability) in population.Probabilities(longestTail: int.MaxValue - 1).Index())
        {
            var inTime = present < places ? 1 : ServedInTime(position: present - places + 1, wait);
            if (inTime < 1e-17)
                break;
            share += probability * Birth(present) / arrivalRate * inTime;
        }

        return Math.Min(1, share);
    }

    /// <summary>
    /// The chance of being served within a wait, from a position in the line. Its stages are as in
    /// <see cref="WaitingOfServed"/>: without reneging they make an Erlang time, and with it e^(-θ × wait) has a beta
    /// distribution.
    /// </summary>
    private double ServedInTime(int position, double wait)
    {
        var fullRate = processors / meanService;
        if (renegeRate == 0)
            return SpecialFunctions.GammaLowerRegularized(position, fullRate * wait);
        var isServed = fullRate / (fullRate + position * renegeRate);
        return isServed
            * SpecialFunctions.BetaRegularized(position, fullRate / renegeRate + 1, 1 - Math.Exp(-renegeRate * wait));
    }

    /// <summary>
    /// The mean number waiting who will be served, which is only known for FIFO. Someone who joins in position k is
    /// served with probability s / (s + kθ), where s is the full rate of service, and then has waited through k stages
    /// of rates s + θ, ..., s + kθ.
    /// </summary>
    private double? WaitingOfServed(Population population)
    {
        if (node.Discipline != Discipline.Fifo)
            return null;
        var fullRate = processors / meanService;
        var sum = 0.0;
        var stages = 0.0;
        for (var present = places; present < population.Weights.Count; present++)
        {
            var leaving = fullRate + (present - places + 1) * renegeRate;
            stages += 1 / leaving;
            sum += population.Weights[present] * Birth(present) * fullRate / leaving * stages;
        }

        return sum / population.TotalWeight;
    }

    // Every class waits alike, and stays in service in proportion to its work.
    private NodeSolution ShareOf(NodeSolution whole, Demand demand)
    {
        var share = demand.Rate / arrivalRate;
        var size = demand.Service.Mean / meanService;
        return whole with
        {
            Name = demand.Class.Name,
            Throughput = whole.Throughput * share,
            Utilisation = whole.Utilisation * share * size,
            MeanService = whole.MeanService * size,
            MeanWaiting = whole.MeanWaiting * share,
            MeanPresent = whole.MeanWaiting * share + (whole.MeanPresent - whole.MeanWaiting) * share * size,
        };
    }

    private string Method(bool isMemoryless)
    {
        var servers = node.Servers is FixedServers { Count: Servers.Unlimited } ? "∞" : Invariant($"{Capacity}");
        var limit = room == UnlimitedRoom ? "" : Invariant($"/{room}");
        var kendall = $"M/{(isMemoryless ? 'M' : 'G')}/{servers}{limit}";
        if (node.Servers is SharedProcessor)
            return renegeRate > 0 ? $"{kendall} processor sharing with reneging" : $"{kendall} processor sharing";
        if (renegeRate > 0)
            return $"{kendall}+M (Erlang A)";
        if (room == UnlimitedRoom)
            return places == Servers.Unlimited ? kendall : $"{kendall} (Erlang C)";
        return room == places ? $"{kendall} (Erlang B)" : kendall;
    }
}
