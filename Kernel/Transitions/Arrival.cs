namespace PureQueue;

/// <summary>Customers come from outside.</summary>
public static class Arrival
{
    /// <summary>Carries out a due arrival. Each customer of its batch is rejected, baulks or enters; then the next arrival is scheduled.</summary>
    public static Transition Arrive(this State state, ScheduledEvent due) => state.Apply(due, EventKind.Arrival);

    internal static void Arrive(this ref Draft draft, in Timer timer)
    {
        var (node, rules) = (draft.Site.Index, draft.Site.For(timer.Class));
        draft.Here.Timers = draft.Here.Timers.Remove(timer);
        if (draft.Plan.Log is not null)
        {
            draft.ArriveFromLog((int)timer.Subject);
            return;
        }

        var key = Hash.Of(rules.StreamKey, timer.Subject);
        var batch = rules.Batch is null ? 1 : draft.DrawBatch(rules.Batch, key, timer.Class);
        for (var i = 0; i < batch; i++)
        {
            draft.Admit(timer.Class, i == 0 ? key : Hash.Of(key, i), null);
            draft.Open(node);
        }

        draft.ScheduleArrival(timer.Class, timer.Subject + 1);
    }

    /// <summary>One customer comes to the open node, and is rejected, baulks or enters.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static void Admit(this ref Draft draft, int cls, ulong key, Journey? journey)
    {
        var isFull = draft.Core.Present >= draft.Plan.SystemCapacity || !draft.Here.HasRoom(draft.Site);
        var visit = draft.NewCustomer(cls, key, journey);
        if (isFull)
            draft.Reject(visit);
        else if (draft.Site.For(cls).Baulking is { } baulking && draft.Baulks(baulking, visit))
            draft.Baulk(visit);
        else
            draft.Accept(ref visit);
    }

    internal static void Reject(this ref Draft draft, in Visit visit)
    {
        draft.Core.Rejected++;
        draft.Note(HappeningKind.Rejected, Stint.None(visit));
    }

    /// <summary>Initial customers enter by node and then by class. They never baulk.</summary>
    internal static void PlaceInitialCustomers(this ref Draft draft)
    {
        foreach (var source in draft.Plan.Log is null ? draft.Plan.Flows.Sources : [])
        {
            var count = draft.Plan.Flows.Settings(source).Initial;
            draft.Open(source.Node);
            if (count > draft.Plan.MaxPresent)
                throw draft.TooMany();
            for (var i = 0; i < count; i++)
            {
                draft.Open(source.Node);
                if (!draft.Here.HasRoom(draft.Site))
                    throw draft.Failure("the initial customers do not fit; lower \"initial\" or raise queueCapacity");
                var visit = draft.NewCustomer(
                    source.Class,
                    Hash.Of(draft.Site.For(source.Class).StreamKey, -2L - i),
                    null
                );
                draft.Accept(ref visit);
            }
        }
    }

    internal static void ScheduleFirstArrivals(this ref Draft draft)
    {
        if (draft.Plan.Log is not null)
        {
            draft.ScheduleFromLog(0);
            return;
        }

        foreach (var source in draft.Plan.Flows.Sources)
        {
            draft.Open(source.Node);
            if (draft.Site.For(source.Class).Arrivals is not null)
                draft.ScheduleArrival(source.Class, 0);
        }
    }

    [MethodImpl(AggressiveInlining)]
    internal static void ScheduleArrival(this ref Draft draft, int cls, long ordinal) =>
        draft.ScheduleArrivalAt(draft.DrawArrival(draft.Site.For(cls), cls, ordinal), cls, ordinal);

    [MethodImpl(AggressiveInlining)]
    internal static void ScheduleArrivalAt(this ref Draft draft, double date, int cls, long ordinal)
    {
        if (date < double.PositiveInfinity)
            draft.Here.Timers = draft.Here.Timers.Add(
                new(draft.OnGrid(date), draft.OrderOr(cls), ordinal, EventKind.Arrival, cls)
            );
    }

    [MethodImpl(AggressiveInlining)]
    private static Visit NewCustomer(this ref Draft draft, int cls, ulong key, Journey? journey)
    {
        var visit = new Visit
        {
            Id = ++draft.Core.Arrived,
            Key = key,
            Born = draft.Now,
            Class = (short)cls,
            Journey = journey,
        };
        draft.Approach(ref visit);
        if (draft.Plan.Classes[cls].Route is not null)
            visit.Journey = draft.WithItinerary(visit);
        return visit;
    }

    [MethodImpl(AggressiveInlining)]
    private static void Accept(this ref Draft draft, ref Visit visit)
    {
        if (draft.Core.Present > draft.Plan.MaxPresent)
            throw draft.TooMany();
        draft.Core.Accepted++;
        draft.Enter(ref visit);
    }

    private static int DrawBatch(this ref Draft draft, Sampler sampler, ulong key, int cls)
    {
        var size = draft.Draw(sampler, key, cls, sampler.HasFunction ? draft.ContextFor(null) : null);
        return size > draft.Plan.MaxPresent ? throw draft.TooMany()
            : double.IsInteger(size) ? (int)size
            : throw draft.BadDraw(sampler, cls, size, "a whole number");
    }

    private static bool Baulks(this ref Draft draft, Baulking baulking, in Visit visit)
    {
        if (draft.Journal.Tape is not null)
            return draft.Journal.Replay(0, 2) == 1;
        var draws = draft.DrawsFor(Decision.Baulking, visit, baulking.Function is not null);
        var probability = baulking.Function is null
            ? baulking.WithPresent(draft.Here.Present)
            : draws.Ask(baulking.Function);
        if (probability is not (>= 0 and <= 1))
            throw draft.Failure(Invariant($"the baulking function gave {probability}, but it must be between 0 and 1"));
        return draft.Journal.Keep(draws.Uniform() < probability ? 1 : 0) == 1;
    }

    private static void Baulk(this ref Draft draft, in Visit visit)
    {
        draft.Core.Baulked++;
        draft.Note(HappeningKind.Baulked, Stint.None(visit));
    }

    private static SimulationException TooMany(this ref Draft draft) =>
        draft.Failure(
            Invariant(
                $"the limit of {draft.Plan.MaxPresent:N0} customers present is exceeded; is a node overloaded? --max-present (MaxPresent in the library) raises it"
            )
        );
}
