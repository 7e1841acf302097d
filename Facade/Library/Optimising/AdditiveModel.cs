namespace PureQueue;

/// <summary>
/// Predicts the candidates around one by adding up what moving each number by itself did. That is cheap to search, and
/// all that it proposes is then run.
/// </summary>
internal sealed class AdditiveModel
{
    // With more numbers than this, the search starts from the centre alone, and not from each probe too.
    private const int FewDimensions = 12;

    private readonly Seq<int> centre;
    private readonly List<Effect> effects;

    /// <param name="centre">The candidate in the middle.</param>
    /// <param name="probes">Those that differ from it in one number, on the same runs.</param>
    public AdditiveModel(Assessment centre, IEnumerable<Assessment> probes)
    {
        Effect EffectOf(Assessment probe)
        {
            var dimension = Enumerable
                .Range(0, centre.Candidate.Count)
                .First(i => probe.Candidate[i] != centre.Candidate[i]);
            return new(
                dimension,
                probe.Candidate[dimension],
                Less(probe.Cost, centre.Cost),
                [.. probe.Goals.Zip(centre.Goals, (moved, own) => moved.Slack - own.Slack)]
            );
        }

        static double Less(double cost, double other) =>
            Math.Clamp(cost, -1e100, 1e100) - Math.Clamp(other, -1e100, 1e100);

        this.centre = centre.Candidate;
        effects = [.. probes.Select(EffectOf)];
    }

    /// <summary>
    /// The candidates that are predicted best, best first, if the centre has this much slack to spare for each goal.
    /// With them come some on the way there, since many effects do not add up as well as a few.
    /// </summary>
    public IEnumerable<Proposal> Proposals(double[] spare)
    {
        var still = new Guess([], 0, spare);
        var starts =
            centre.Count <= FewDimensions ? effects.Select(effect => still.With(effect)).Prepend(still) : [still];
        var paths = starts.Select(Descent).ToList();
        var onTheWay = new[] { paths[0][paths[0].Count / 2], paths[0][paths[0].Count / 4] };
        return paths
            .Select(path => path[^1])
            .OrderBy(guess => guess.Rank)
            .Select(ProposalOf)
            .Distinct()
            .Take(3)
            .Concat(onTheWay.Select(ProposalOf))
            .Where(proposal => proposal.Candidate != centre)
            .Distinct();
    }

    private Proposal ProposalOf(Guess guess) =>
        new(
            new(guess.Moves.Aggregate(centre.Items, (places, move) => places.SetItem(move.Dimension, move.Place))),
            Math.Round(guess.Moves.OrderBy(move => move.Dimension).Sum(move => move.Cost), 9)
        );

    /// <summary>Takes the best change of one number, or else of two, for as long as that is better.</summary>
    private List<Guess> Descent(Guess start)
    {
        List<Guess> path = [start];
        while (
            path.Count <= 4 * centre.Count
            && (Better(path[^1], Changes(path[^1])) ?? Better(path[^1], Changes(path[^1]).SelectMany(Changes)))
                is { } next
        )
            path.Add(next);
        return path;
    }

    /// <summary>Of changes that save, the best is the one that saves most for the slack that it uses.</summary>
    private static Guess? Better(Guess guess, IEnumerable<Guess> changes)
    {
        var (shortfall, cost) = guess.Rank;
        var better = changes.Where(change =>
            change.Rank.Shortfall < shortfall - 1e-12
            || (change.Rank.Shortfall <= shortfall && change.Cost < cost - 1e-9 * (1 + Math.Abs(cost)))
        );
        return shortfall > 0
            ? better.MinBy(change => change.Rank)
            : better.MaxBy(change => (cost - change.Cost) / (1e-9 + guess.SlackUsedBy(change)));
    }

    private IEnumerable<Guess> Changes(Guess guess) =>
        effects
            .Where(effect => !guess.Moves.Contains(effect))
            .Select(guess.With)
            .Concat(guess.Moves.Select(guess.Without));

    /// <summary>What moving one number to a place does to the cost and to each goal's slack.</summary>
    private sealed class Effect(int dimension, int place, double cost, double[] slack)
    {
        public int Dimension => dimension;

        public int Place => place;

        public double Cost => cost;

        public double[] Slack => slack;
    }

    private sealed record Guess(ImmutableArray<Effect> Moves, double Cost, double[] Spare)
    {
        public (double Shortfall, double Cost) Rank { get; } = (Spare.Sum(spare => Math.Max(0, -spare)), Cost);

        public Guess With(Effect effect)
        {
            var free = Moves.FirstOrDefault(move => move.Dimension == effect.Dimension) is { } earlier
                ? Without(earlier)
                : this;
            return new(
                free.Moves.Add(effect),
                free.Cost + effect.Cost,
                [.. free.Spare.Zip(effect.Slack, (spare, gain) => spare + gain)]
            );
        }

        public Guess Without(Effect effect) =>
            new(Moves.Remove(effect), Cost - effect.Cost, [.. Spare.Zip(effect.Slack, (spare, gain) => spare - gain)]);

        /// <summary>The greatest share of any goal's slack that another guess has lost.</summary>
        public double SlackUsedBy(Guess other) =>
            Spare.Zip(other.Spare, (spare, left) => (spare - left) / (spare + 1e-12)).Append(0).Max();
    }
}

/// <summary>A candidate, with how much more than the centre it is predicted to cost.</summary>
internal readonly record struct Proposal(Seq<int> Candidate, double ExtraCost);
