namespace PureQueue;

/// <summary>
/// Processor sharing, on virtual time: the work that each customer in service has had since the node was last idle. A
/// stint ends at a fixed virtual time, so a change in the number sharing touches nobody's stint.
/// </summary>
internal static class Sharing
{
    /// <summary>Brings the open node's virtual time up to now, and gives it. It comes before any change in the number sharing.</summary>
    public static double CatchUp(this ref Draft draft)
    {
        var clock = draft.Here.Details.Clock;
        var work = draft.Here.NextEnd is not { } first ? 0 : draft.VirtualTime(clock, first);
        if (clock.At != draft.Now || clock.Work != work)
            draft.Here.Detail = draft.Here.Details with { Clock = clock with { Work = work, At = draft.Now } };
        return work;
    }

    /// <summary>Works out the date of the next end at the new speed. It comes after any change in the number sharing.</summary>
    public static void Reshare(this ref Draft draft)
    {
        var (clock, sharing, servers) = (draft.Here.Details.Clock, draft.Here.InService, draft.Site.Sharing!);
        draft.Here.Detail = draft.Here.Details with
        {
            Clock =
                sharing == 0
                    ? default
                    : clock with
                    {
                        NextEnd = draft.OnGrid(
                            draft.Now + Math.Max(0, draft.Here.NextEnd!.End - clock.Work) / servers.Speed(sharing)
                        ),
                    },
        };
        draft.Journal.Levels.Add(Level.Of(draft.Here, draft.Site));
    }

    private static double VirtualTime(this ref Draft draft, VirtualClock clock, Stint first)
    {
        var work = clock.Work + (draft.Now - clock.At) * draft.Site.Sharing!.Speed(draft.Here.InService);

        // At the date of an end the work is known exactly, which keeps rounding from parting ends that are tied.
        return draft.Plan.Grid is not null ? work
            : draft.Now >= clock.NextEnd ? first.End
            : Math.Min(work, first.End);
    }
}
