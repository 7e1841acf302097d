namespace PureQueue;

/// <summary>A log is one stream of arrivals that moves from node to node. Neighbours of one date, node and class come as a batch.</summary>
internal static class LoggedArrival
{
    public static void ArriveFromLog(this ref Draft draft, int first)
    {
        var (log, node, stream) = (draft.Plan.Log!, draft.Site.Index, Hash.Of(draft.Plan.Source.Key, "log"));
        var next = first;
        do
        {
            var entry = log.Entries[next];
            draft.Open(node);
            draft.Admit(draft.Plan.LogClasses[entry.Class], Hash.Of(stream, next), new() { LogStep = entry.FirstStep });
        } while (
            ++next < log.Count
            && (log.Entries[next].Date, log.Entries[next].Class) == (log.Entries[first].Date, log.Entries[first].Class)
            && NodeOf(draft.Plan, next) == node
        );
        draft.ScheduleFromLog(next);
    }

    public static void ScheduleFromLog(this ref Draft draft, int index)
    {
        if (index == draft.Plan.Log!.Count)
            return;
        var entry = draft.Plan.Log.Entries[index];
        draft.Open(NodeOf(draft.Plan, index));
        draft.ScheduleArrivalAt(Math.Max(entry.Date, draft.Now), draft.Plan.LogClasses[entry.Class], index);
    }

    /// <summary>The logged service time of a visit's first stint, or NaN.</summary>
    public static double LoggedWork(this ref Draft draft, in Visit visit) =>
        visit.Journey is { LogStep: >= 0 and var step } && visit.Details.Stints == 0
            ? draft.Plan.Log!.Steps[step].Service
            : double.NaN;

    /// <summary>Where the log sends a customer next, or null where it ends and the model takes over.</summary>
    public static int? FollowLog(this ref Draft draft, ref Visit visit)
    {
        var step = visit.Journey!.LogStep;
        var then = draft.Plan.Log!.Steps[step].Then;
        visit.Journey = visit.Journey with { LogStep = then == LogSequel.NextStep ? step + 1 : -1 };
        return then switch
        {
            LogSequel.NextStep => draft.Plan.LogNodes[draft.Plan.Log.Steps[step + 1].Node],
            LogSequel.Exit => Plan.Exit,
            _ => null,
        };
    }

    private static int NodeOf(Plan plan, int index) =>
        plan.LogNodes[plan.Log!.Steps[plan.Log.Entries[index].FirstStep].Node];
}
