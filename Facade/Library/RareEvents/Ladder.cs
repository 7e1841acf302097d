namespace PureQueue;

/// <summary>One stage of a splitting.</summary>
/// <param name="Level">What its runs are to reach.</param>
/// <param name="Share">About how many of them do.</param>
internal readonly record struct Rung(double Level, double Share);

/// <summary>
/// Finds the levels at which to split, by pilot runs that count for nothing else, so that the estimate is not biased
/// by their choice.
/// </summary>
internal sealed class Ladder(RareEvent question, Climber climber)
{
    private const double WantedShare = 0.2;
    private const int UsualRuns = 400;
    private const int MostRuns = 400_000;
    private const int EnoughRisers = 20;
    private const int EventsInSearchOfARise = 3_000_000;
    private const int MostRungs = 400;

    private long seeds;

    /// <exception cref="SimulationException">The level does not rise to the target.</exception>
    public List<Rung> Find()
    {
        var rungs = new List<Rung>();
        var level = double.NegativeInfinity;
        List<State> states = [question.Start];
        while (level < question.Target)
        {
            var runs = RunsFrom(states, level);
            var risers = runs.Select(run => run.Highest).Where(highest => highest > level).OrderDescending().ToList();
            if (risers.Count == 0)
                throw Stuck(level, Invariant($"rose no higher in {runs.Count:N0} runs"));
            if (rungs.Count == MostRungs)
                throw Stuck(level, Invariant($"is still no higher after {MostRungs} stages"));

            level = Math.Min(question.Target, risers[Math.Min(risers.Count - 1, (int)(runs.Count * WantedShare))]);
            states =
            [
                .. runs.Where(run => run.Highest >= level)
                    .Select(run => climber.From(run.From, run.Seed, level).Reached!),
            ];
            rungs.Add(new(level, (double)states.Count / runs.Count));
        }

        return rungs;
    }

    /// <summary>Runs to their ends: the usual number, and more while too few get above a level.</summary>
    private List<PilotRun> RunsFrom(List<State> states, double level)
    {
        var runs = new List<PilotRun>();
        var risers = 0;
        var eventsBefore = climber.Events;
        while (runs.Count < MostRuns && (runs.Count < UsualRuns || risers < EnoughRisers))
        {
            if (runs.Count >= UsualRuns && climber.Events - eventsBefore > EventsInSearchOfARise)
                break;
            if (climber.Events > question.MostEvents / 4)
                throw new SimulationException(
                    Invariant(
                        $"finding the stages has taken {climber.Events:N0} events; allow more with WithMostEvents"
                    )
                );

            var from = states[runs.Count % states.Count];
            var seed = (long)Hash.Of(Hash.Of((ulong)question.Seed, "pilot"), seeds++);
            runs.Add(new(from, seed, climber.From(from, seed, question.Target).Highest));
            risers += runs[^1].Highest > level ? 1 : 0;
        }

        return runs;
    }

    private SimulationException Stuck(double level, string what) =>
        new(
            Invariant($"the level reached {level} of its target {question.Target}, and {what}; ")
                + "check that the target can be reached, and give a level that rises by small steps on the way to it"
        );

    private readonly record struct PilotRun(State From, long Seed, double Highest);
}
