namespace PureQueue;

/// <summary>The events that a run has carried out.</summary>
/// <param name="All">How many.</param>
/// <param name="Tied">Those that had to be picked from several due.</param>
/// <param name="SinceClockMoved">Those since the clock last moved.</param>
internal record struct EventCounts(long All, long Tied, long SinceClockMoved)
{
    private const int MostAtOneDate = 20_000_000;

    /// <summary>Counts the event that a draft has just carried out.</summary>
    /// <exception cref="SimulationException">The clock seems to have stopped for good. Nothing is counted.</exception>
    public void Add(Draft draft, double clockBefore, bool wasTied)
    {
        if (draft.Now != clockBefore)
            SinceClockMoved = 0;
        else if (SinceClockMoved < MostAtOneDate)
            SinceClockMoved++;
        else
            throw Stalled(draft);
        All++;
        if (wasTied)
            Tied++;
    }

    private static SimulationException Stalled(Draft draft)
    {
        const string hint = "do customers loop through services or gaps of zero length?";
        var node = draft.Plan.NameOf(draft.Journal.Pick.Node);
        return SimulationException.At(
            draft.Now,
            node,
            $"the limit of 20 million events at one date is exceeded; {hint}"
        );
    }
}
