namespace PureQueue;

/// <summary>How far one run got.</summary>
/// <param name="Highest">The highest level on its way.</param>
/// <param name="Reached">The first state at or above the level that it was to reach; null if it ended before.</param>
internal readonly record struct Climb(double Highest, State? Reached);

/// <summary>Takes runs towards a rare event, each with a seed of its own. It is for one thread.</summary>
/// <param name="question">The event.</param>
/// <param name="forgetsEnds">
/// Whether a run draws the rest of its exponential times again. If all the futures of a state share the ends of its
/// services, a few states with long services carry the whole estimate.
/// </param>
/// <param name="cancellation">Stops it.</param>
internal sealed class Climber(RareEvent question, bool forgetsEnds, CancellationToken cancellation)
{
    private const int MostEventsInABusyPeriod = 2_000_000;

    public long Events { get; private set; }

    /// <summary>Whether the level was seen to read the ends of services or gaps, which must then stand.</summary>
    public bool LevelReadsEnds { get; private set; }

    /// <summary>Runs on from a state with a seed, until it reaches a level or the event can no longer happen.</summary>
    public Climb From(State state, long seed, double threshold)
    {
        var loop = Begin(state, seed);
        var highest = double.NegativeInfinity;
        var limit = Events + (question.Date is null ? MostEventsInABusyPeriod : question.MostEvents);
        while (Events < limit)
        {
            cancellation.ThrowIfCancellationRequested();
            highest = Math.Max(highest, LevelOf(loop.State));
            if (highest >= threshold)
                return new(highest, loop.State);
            if (IsOver(loop.State))
                return new(highest, null);
            loop.Perform(Move.NextEvent);
            Events++;
        }

        var remedy = question.Date is null
            ? "the network may be overloaded or deadlocked, so ask By a date"
            : "ask by an earlier date, or allow more with WithMostEvents";
        throw new SimulationException(
            Invariant(
                $"a run has neither reached the level {threshold} nor ended after {loop.Counts.All:N0} events; {remedy}"
            )
        );
    }

    private EventLoop Begin(State state, long seed)
    {
        var loop = new EventLoop(state);
        var isFirstStage = ReferenceEquals(state, question.Start);
        if (isFirstStage || !forgetsEnds)
        {
            loop.Perform(Move.Reseed(seed));
            if (isFirstStage && question.IsFromNetwork)
                loop.Perform(Move.Start);
            return loop;
        }

        loop.Perform(Move.Split(seed, question.IsFromNetwork ? null : question.Start));
        LevelReadsEnds |= LevelOf(loop.State) != LevelOf(state);
        return loop;
    }

    private double LevelOf(State state)
    {
        var level = question.Level(state);
        return double.IsNaN(level) ? throw new SimulationException($"the level is not a number at {state}") : level;
    }

    private bool IsOver(State state)
    {
        if (question.Date is { } date)
            return state.NextDate >= date;
        var start = question.Start.Census;
        var hasBeenBusy = start.Present > 0 || state.Census.Accepted > start.Accepted;
        return (hasBeenBusy && state.Census.Present == 0) || state.IsExhausted;
    }
}
