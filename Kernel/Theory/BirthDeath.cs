namespace PureQueue;

/// <summary>
/// A node whose population moves by one at a time: M/M/c, M/M/c/K, M/G/∞, Erlang's loss and abandonment models, and
/// processor sharing. The weights are built in logarithms, so 10,000 servers neither overflow nor lose digits.
/// </summary>
internal static class BirthDeath
{
    private const int MostStates = 20_000_000;

    public static Solution Solve(Node node, List<Demand> demands, int room, bool isMemoryless)
    {
        var (rate, settings, places) = (
            demands.Sum(demand => demand.Rate),
            demands[0].Settings,
            node.Servers.InitialPlaces
        );
        var work = demands.Sum(demand => demand.Rate * demand.Service.Mean) / rate;
        var processors = Math.Min(places, (node.Servers as SharedProcessor)?.Threshold ?? places);
        var impatience = room > places ? Theory.RateOf(settings.Patience) ?? 0 : 0;
        double Birth(int n) => n >= room ? 0 : rate * (1 - (settings.Baulking?.WithPresent(n) ?? 0));
        double Served(int n) => Math.Min(n, processors) / work;
        double Death(int n) => Served(n) + Math.Max(0, n - places) * impatience;
        if (!(work > 0))
            return Solution.None("has services that take no time");

        // Beyond this population the rates no longer change, and with unlimited room the rest is a geometric tail.
        var steady =
            room < int.MaxValue || impatience > 0
                ? double.PositiveInfinity
                : Math.Max(places == Servers.Unlimited ? processors : places, settings.Baulking?.Length ?? 0);
        var (logs, peak, ratio) = (new List<double> { 0 }, 0.0, 0.0);
        for (var n = 0; Birth(n) > 0 && (logs[n] > peak - 60 || n <= settings.Baulking?.Length); n++)
        {
            if (n >= steady && (ratio = Birth(n) / Death(n + 1)) > 0)
                break;
            if (n == MostStates)
                return Solution.None("has more than 20 million likely populations");
            logs.Add(logs[n] + Math.Log(Birth(n) / Death(n + 1)));
            peak = Math.Max(peak, logs[^1]);
        }

        if (ratio >= 1)
            return Solution.None("is offered more than it can serve even after baulking, so it has no steady state");
        var weights = logs.Select(log => Math.Exp(log - peak)).ToList();
        var (last, tail) = (weights.Count - 1, weights[^1] * ratio / (1 - ratio));
        var total = weights.Sum() + tail;

        // Every figure is linear in the population along the tail, so its mean there follows from two points.
        double Mean(Func<int, double> figure) =>
            (
                weights.Select((weight, n) => weight * figure(n)).Sum()
                + (
                    tail > 0
                        ? tail * (figure(last + 1) + (figure(last + 2) - figure(last + 1)) * ratio / (1 - ratio))
                        : 0
                )
            ) / total;
        double throughput = Mean(Served),
            present = Mean(n => n),
            waiting = Mean(n => Math.Max(0, n - places));
        var whole = new NodeSolution(node.Name)
        {
            Throughput = throughput,
            Utilisation = node.Servers is FixedServers { Count: Servers.Unlimited }
                ? null
                : throughput * work / ((node.Servers as SharedProcessor)?.Threshold ?? places),
            MeanWait =
                impatience == 0 ? waiting / throughput
                : node.Discipline == Discipline.Fifo
                    ? WaitOfServed(weights, Birth, places, processors / work, impatience) / total / throughput
                : null,
            MeanService = (present - waiting) / throughput,
            MeanBlocked = 0,
            MeanPresent = present,
            MeanWaiting = waiting,
            LostShare = (Mean(n => rate - Birth(n)) + waiting * impatience) / rate,
        };
        var probabilities = weights.Concat(
            Enumerable
                .Range(1, tail > 0 ? 10_000 : 0)
                .Select(k => weights[^1] * Math.Pow(ratio, k))
                .TakeWhile(weight => weight > 1e-15 * total)
        );
        return new(
            Method(node, room, impatience, isMemoryless) + (settings.Baulking is null ? "" : " with baulking"),
            [whole with { ByClass = [.. demands.Select(demand => Share(whole, demand, rate, work))] }]
        )
        {
            PopulationProbabilities = [.. probabilities.Select(weight => weight / total)],
        };
    }

    /// <summary>
    /// Someone who joins in position k of a FIFO line is served with probability s / (s + kθ), where s is the full rate of
    /// service, and then has waited through k stages of rates s + θ, ..., s + kθ.
    /// </summary>
    private static double WaitOfServed(
        List<double> weights,
        Func<int, double> birth,
        int places,
        double full,
        double impatience
    )
    {
        double sum = 0,
            stages = 0;
        for (var n = places; n < weights.Count; n++)
        {
            var leaving = full + (n - places + 1) * impatience;
            stages += 1 / leaving;
            sum += weights[n] * birth(n) * full / leaving * stages;
        }

        return sum;
    }

    // Every class waits alike, and stays in service in proportion to its work.
    private static NodeSolution Share(NodeSolution whole, Demand demand, double rate, double work)
    {
        var (share, size) = (demand.Rate / rate, demand.Service.Mean / work);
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

    private static string Method(Node node, int room, double impatience, bool isMemoryless)
    {
        var places = node.Servers.InitialPlaces;
        var kendall =
            Invariant(
                $"M/{(isMemoryless ? 'M' : 'G')}/{(node.Servers is SharedProcessor shared ? shared.Threshold : places == Servers.Unlimited ? "∞" : places)}"
            ) + (room < int.MaxValue ? Invariant($"/{room}") : "");
        return node.Servers is SharedProcessor
                ? $"{kendall} processor sharing" + (impatience > 0 ? " with reneging" : "")
            : impatience > 0 ? $"{kendall}+M (Erlang A)"
            : room == places && room < int.MaxValue ? $"{kendall} (Erlang B)"
            : room == int.MaxValue && places < room ? $"{kendall} (Erlang C)"
            : kendall;
    }
}
