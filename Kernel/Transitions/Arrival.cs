namespace PureQueue;

/// <summary>Customers come from outside.</summary>
public static class Arrival
{
    /// <summary>
    /// Carries out a due arrival. Each customer of its batch is rejected, baulks or enters; then the next arrival is
    /// scheduled.
    /// </summary>
    public static Transition Arrive(this State state, ScheduledEvent due) => state.Apply(due, EventKind.Arrival);

    internal static void Arrive(this Draft draft, NodeDraft here, Timer timer)
    {
        here.Timers.Remove(timer);
        if (draft.Plan.Log is { } log)
        {
            draft.ArriveFromLog(here, log, first: (int)timer.Subject);
            return;
        }

        var stream = here.Plan.StreamOf(timer.Class)!;
        var key = DrawKeys.OfArrival(draft.Plan.StreamKey(stream), timer.Subject);
        var batch = stream.Batch is null ? 1 : draft.DrawBatch(here, stream.Batch, timer.Class, key);
        for (var i = 0; i < batch; i++)
        {
            var member = DrawKeys.OfMember(key, i);
            draft.Admit(here, timer.Class == NodePlan.Mixed ? draft.DrawMixedClass(here, member) : timer.Class, member);
        }
        draft.ScheduleArrival(here, timer.Class, timer.Subject + 1);
    }

    /// <summary>
    /// One customer comes, and is rejected, baulks or enters, here or wherever a full node sends them.
    /// </summary>
    internal static void Admit(this Draft draft, NodeDraft here, int cls, ulong key, Journey? journey = null)
    {
        var isFull = draft.Census.Present >= draft.Plan.SystemCapacity;
        var visit = draft.NewCustomer(here, cls, key, journey);
        if (isFull)
        {
            draft.Note(HappeningKind.Rejected, here, visit);
            draft.Census.Rejected++;
            return;
        }

        var (destination, admitted) = draft.HasRoom(here, cls) ? new(here.Index, visit) : draft.TurnAway(here, visit);
        if (destination == Plan.Exit)
            draft.Census.Rejected++;
        else if (destination == Plan.Fork)
            draft.AcceptAsParts(admitted);
        else
            draft.BaulkOrAccept(destination == here.Index ? here : draft.Edit(destination), admitted);
    }

    /// <summary>
    /// Initial customers enter by node and then by class. They never baulk, and a log takes their place.
    /// </summary>
    internal static void PlaceInitialCustomers(this Draft draft)
    {
        if (draft.Plan.Log is not null)
            return;
        foreach (var source in draft.Plan.Flows.Sources)
        {
            var here = draft.Edit(source.Node);
            var count = draft.Plan.Flows.Settings(source).Initial;
            if (count > draft.Plan.MaxPresent)
                throw draft.TooManyPresent(here);
            for (var i = 0; i < count; i++)
            {
                if (!draft.HasRoom(here, source.Class))
                    throw draft.Failure(
                        here,
                        $"the initial customers do not fit; lower \"initial\" or raise queueCapacity"
                    );

                // They have the stream's negative ordinals, which no arrival has.
                var key = DrawKeys.OfArrival(draft.Plan.StreamKey(here.Plan.For(source.Class)), -2L - i);
                draft.Accept(here, draft.NewCustomer(here, source.Class, key, journey: null));
            }
        }
    }

    internal static void ScheduleFirstArrivals(this Draft draft)
    {
        if (draft.Plan.Log is { } log)
        {
            draft.ScheduleFromLog(log, index: 0);
            return;
        }

        foreach (var (node, cls) in draft.Plan.Streams)
            draft.ScheduleArrival(draft.Edit(node), cls, ordinal: 0);
    }

    /// <summary>Every stream ends, and so does a log.</summary>
    internal static void CloseDoors(this Draft draft)
    {
        foreach (var node in draft.Plan.Nodes)
        {
            var arrivals = draft.Read(node.Index).Timers.Items().Where(timer => timer.Kind == EventKind.Arrival);
            foreach (var timer in arrivals.ToList())
                draft.Edit(node.Index).Timers.Remove(timer);
        }
    }

    internal static void ScheduleArrival(this Draft draft, NodeDraft here, int cls, long ordinal) =>
        draft.ScheduleArrivalAt(here, draft.DrawArrivalDate(here, cls, ordinal), cls, ordinal);

    internal static void ScheduleArrivalAt(this Draft draft, NodeDraft here, double date, int cls, long ordinal)
    {
        if (date < double.PositiveInfinity)
            here.Timers.Add(new(draft.OnGrid(date), draft.OrderOr(cls), ordinal, EventKind.Arrival, cls));
    }

    internal static SimulationException TooManyPresent(this Draft draft, NodeDraft here)
    {
        const string remedy = "is a node overloaded? --max-present (MaxPresent in the library) raises it";
        return draft.Failure(here, $"the limit of {draft.Plan.MaxPresent:N0} customers present is exceeded; {remedy}");
    }

    private static Visit NewCustomer(this Draft draft, NodeDraft here, int cls, ulong key, Journey? journey)
    {
        draft.Census.Arrived++;
        var visit = draft.Approach(here, new(draft.Census.Arrived, key, draft.Now, cls, journey));
        if (!draft.Plan.Classes[cls].Attributes.IsEmpty)
            visit = draft.GiveAttributes(here, visit);
        return draft.Plan.Classes[cls].Route is null ? visit : draft.GiveRoute(here, visit);
    }

    private static void BaulkOrAccept(this Draft draft, NodeDraft here, Visit visit)
    {
        if (here.Plan.For(visit.Class).Baulking is { } baulking && draft.DrawBaulking(here, baulking, visit))
            draft.Baulk(here, visit);
        else
            draft.Accept(here, visit);
    }

    private static void Accept(this Draft draft, NodeDraft here, Visit visit)
    {
        if (draft.Census.Present > draft.Plan.MaxPresent)
            throw draft.TooManyPresent(here);
        draft.Census.Accepted++;
        draft.Enter(here, visit);
    }

    private static void AcceptAsParts(this Draft draft, Visit visit)
    {
        draft.Census.Accepted++;
        draft.Fork(visit);
    }

    private static void Baulk(this Draft draft, NodeDraft here, Visit visit)
    {
        draft.Census.Baulked++;
        draft.Note(HappeningKind.Baulked, here, visit);
    }
}
