namespace PureQueue;

/// <summary>
/// Fixed-effort splitting. Each stage shares its runs among the states at which the stage before succeeded, and the
/// product of the shares that succeed is an unbiased estimate. Independent replications of all that give the interval.
/// </summary>
internal sealed class Splitting(RareEvent question, bool forgetsEnds, CancellationToken cancellation)
{
    private const int LeastSuccesses = 100;
    private const int SuccessesForEachRung = 8;
    private const int FirstReplications = 32;

    // A sum of which one replication has more than this share is not yet near to normal.
    private const double GreatestShareOfOne = 0.15;

    private readonly List<Outcome> outcomes = [];

    private long Events => outcomes.Sum(outcome => outcome.Events);

    private bool IsLopsided =>
        outcomes.Max(outcome => outcome.Chance) > GreatestShareOfOne * outcomes.Sum(outcome => outcome.Chance);

    public static RareChance Estimate(RareEvent question, CancellationToken cancellation)
    {
        // A user's function may have read the end of a service, and so may the level.
        var mayForget = !ModelWriter.Write(question.Start.Network).HasFunction;
        return new Splitting(question, mayForget, cancellation).Run()
            ?? new Splitting(question, forgetsEnds: false, cancellation).Run()!;
    }

    /// <summary>The estimate, or null if the ends that were forgotten turn out to matter.</summary>
    private RareChance? Run()
    {
        var pilot = new Climber(question, forgetsEnds, cancellation);
        var rungs = new Ladder(question, pilot).Find();
        if (pilot.LevelReadsEnds)
            return null;

        for (var more = FirstReplications; more > 0; more = MoreNeeded())
            Replicate(rungs, more);
        if (outcomes.Exists(outcome => outcome.LevelReadsEnds))
            return null;
        if (Mean().Mean == 0)
            throw new SimulationException(
                Invariant(
                    $"none of {outcomes.Count} replications reached the target; give a level that tells better how near it is"
                )
            );

        return new(Mean())
        {
            Stages = [.. rungs.Select(rung => rung.Level)],
            Events = pilot.Events + Events,
            Warnings = [.. Warnings()],
        };
    }

    private Estimate Mean() => PureQueue.Estimate.Of(outcomes.Select(outcome => outcome.Chance))!;

    private int MoreNeeded()
    {
        var excess = Mean().RelativeHalfWidth / question.Precision;
        if (Mean().Mean == 0 || (excess <= 1 && !IsLopsided))
            return 0;

        // Overshooting makes it seldom that the runs stop just because their spread looks small.
        var wanted = Math.Max(1.2 * excess * excess - 1, 0.5) * outcomes.Count;
        var affordable = (question.MostEvents - Events) / (1.0 + (double)Events / outcomes.Count);
        return (int)Math.Min(Math.Min(wanted, affordable), 8.0 * outcomes.Count);
    }

    private IEnumerable<string> Warnings()
    {
        if (Mean().RelativeHalfWidth > question.Precision)
            yield return Invariant(
                $"The precision was not met within {question.MostEvents:N0} events; WithMostEvents allows more."
            );
        if (IsLopsided)
            yield return "One replication carries much of the estimate, so the chance may lie above the interval. "
                + "Give a level that tells better how near the event is.";
    }

    private void Replicate(List<Rung> rungs, int count)
    {
        var first = outcomes.Count;
        outcomes.AddRange(Cores.Map(count, index => Replication(rungs, first + index)));
    }

    private Outcome Replication(List<Rung> rungs, int number)
    {
        var climber = new Climber(question, forgetsEnds, cancellation);
        var key = Hash.Of(Hash.Of((ulong)question.Seed, "splitting"), number);
        var draws = 0L;
        var successes = Math.Max(LeastSuccesses, SuccessesForEachRung * rungs.Count);
        var chance = 1.0;
        List<State> states = [question.Start];
        foreach (var rung in rungs.TakeWhile(_ => states.Count > 0))
        {
            // Starting at a random state gives each the same number of runs on average.
            var offset = (int)(Hash.Of(key, draws++) % (ulong)states.Count);
            var runs = (int)Math.Ceiling(successes / rung.Share);
            var reached = new List<State>();
            for (var run = 0; run < runs; run++)
            {
                var from = states[(offset + run) % states.Count];
                if (climber.From(from, (long)Hash.Of(key, draws++), rung.Level).Reached is { } state)
                    reached.Add(state);
            }

            chance *= (double)reached.Count / runs;
            states = reached;
        }

        return new(chance, climber.Events, climber.LevelReadsEnds);
    }

    private readonly record struct Outcome(double Chance, long Events, bool LevelReadsEnds);
}
