namespace PureQueue;

/// <summary>A log is one stream of arrivals that moves from node to node.</summary>
internal static class LoggedArrival
{
    /// <summary>
    /// A logged customer arrives. Those after them of the same date, node and class come in the same batch.
    /// </summary>
    public static void ArriveFromLog(this Draft draft, NodeDraft here, ArrivalLog log, int first)
    {
        bool IsInBatch(LogEntry entry) =>
            entry.Date == log.Entries[first].Date
            && entry.Class == log.Entries[first].Class
            && NodeOf(draft.Plan, entry) == here.Index;

        var stream = Hash.Of(draft.Plan.Source.Key, "log");
        var next = first;
        do
        {
            var entry = log.Entries[next];
            draft.Admit(
                here,
                draft.Plan.LogClasses[entry.Class],
                Hash.Of(stream, next),
                new() { LogStep = entry.FirstStep }
            );
            next++;
        } while (next < log.Count && IsInBatch(log.Entries[next]));

        draft.ScheduleFromLog(log, next);
    }

    public static void ScheduleFromLog(this Draft draft, ArrivalLog log, int index)
    {
        if (index == log.Count)
            return;
        var entry = log.Entries[index];
        var here = draft.Edit(NodeOf(draft.Plan, entry));
        draft.ScheduleArrivalAt(here, Math.Max(entry.Date, draft.Now), draft.Plan.LogClasses[entry.Class], index);
    }

    /// <summary>The service time that the log gives for a visit, if any.</summary>
    public static double? LoggedWork(this Draft draft, Visit visit)
    {
        if (visit.Journey is not { FollowsLog: true } journey)
            return null;
        var service = draft.Plan.Log!.Steps[journey.LogStep].Service;
        return service >= 0 ? service : null;
    }

    /// <summary>Where the log sends a customer next, or null where it ends and the model takes over.</summary>
    public static Onward? FollowLog(this Draft draft, Visit visit)
    {
        var steps = draft.Plan.Log!.Steps;
        var journey = visit.Journey!;
        switch (steps[journey.LogStep].Then)
        {
            case LogSequel.NextStep:
                var next = journey with { LogStep = journey.LogStep + 1 };
                return new(draft.Plan.LogNodes[steps[next.LogStep].Node], visit with { Journey = next });
            case LogSequel.Exit:
                return new(Plan.Exit, visit.OffTheLog());
            default:
                return null;
        }
    }

    /// <summary>The visit of a customer for whom the model decides from now on.</summary>
    public static Visit OffTheLog(this Visit visit) =>
        visit.Journey is { FollowsLog: true } journey
            ? visit with
            {
                Journey = journey with { LogStep = Journey.NotLogged },
            }
            : visit;

    private static int NodeOf(Plan plan, LogEntry entry) => plan.LogNodes[plan.Log!.Steps[entry.FirstStep].Node];
}
