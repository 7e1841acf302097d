namespace PureQueue;

/// <summary>Builds a state from the words of <see cref="StateWriter"/>, and refuses words that no state of the model could have given.</summary>
internal sealed class StateReader
{
    private const long Most = 1L << 62;

    private readonly IReadOnlyList<long> words;
    private readonly Plan plan;
    private int position;
    private double now = double.MaxValue;

    private StateReader(IReadOnlyList<long> words, Plan plan) => (this.words, this.plan) = (words, plan);

    /// <exception cref="FormatException">The words are not a state of this plan.</exception>
    public static Core Read(IReadOnlyList<long> words, Plan plan) => new StateReader(words, plan).Read();

    private static void Expect(bool holds)
    {
        if (!holds)
            throw new FormatException("its state does not fit its model");
    }

    private static bool AllDiffer<T>(IEnumerable<T> values) => values.All(new HashSet<T>().Add);

    private Core Read()
    {
        var core = Core.Empty(plan);
        now = core.Time = Past();
        (core.Arrived, core.Accepted, core.Completed, core.Rejected, core.Baulked, core.Reneged) = (
            Count(),
            Count(),
            Count(),
            Count(),
            Count(),
            Count()
        );
        (core.Sequence, core.Chance.Counter, core.Chance.Positions) = (Count(1L << 55), Count(), Map());
        if (plan.Source.IsCiw)
        {
            var index = (int)Count(Twister.Words + 1);
            core.Chance.Twister = new(
                [.. Enumerable.Range(0, Twister.Words).Select(_ => (uint)Count(1L << 32))],
                index
            );
            Expect(index % 2 == 0 && core.Chance.Twister.Block.Distinct().Count() > Twister.Words / 2);
        }

        var nodes = plan.Nodes.Select(site => Node(site, core.Sequence)).ToList();
        Expect(AllDiffer(nodes.SelectMany(node => node.Held).Select(held => held.Sequence)));
        core = Draft.Apply(core, new(), (ref draft) =>
        {
            for (var node = 0; node < nodes.Count; node++)
                nodes[node].Restore(ref draft, node);
        });
        Expect(
            position == words.Count
                && core.Present == NodeView.All(core).Sum(node => (long)node.Present)
                && core.NextDate >= now
                && StateWriter.Words(core).SequenceEqual(words)
        );
        return core;
    }

    private NodeContents Node(NodePlan site, long sequence)
    {
        var (entries, onDuty) = (Count(1L << 47), (int)Count(1L << 31));
        var detail = new NodeDetail
        {
            ServersBefore = Count(),
            HighestSeat = (int)Count(1L << 31),
            ShiftEnd = Time(),
            Hold = Alarm(),
            Clock = new(Time(), Past(), Time()),
        };
        var node = new NodeContents(
            entries,
            onDuty,
            detail,
            Each(() => new Timer(Time(), Count(), Count(), (EventKind)Count((int)EventKind.Slot + 1), Class())),
            Each(Visit),
            Each(() => new Interruption((int)Count(plan.Classes.Length), Past(), Count(sequence + 1), Visit())),
            Each(() => Stint(site)),
            Each(() =>
                new Departure(
                    Stint(site),
                    Journey(),
                    Past(),
                    Count(sequence + 1),
                    site.Index,
                    (int)Count(plan.Nodes.Length),
                    Class()
                )
            )
        );

        var stints = node.Services.Concat(node.Held.Select(held => held.Stint)).ToList();
        var visits = node
            .Line.Concat(node.Interrupted.Select(entry => entry.Visit))
            .Concat(stints.Select(stint => stint.Visit))
            .ToList();
        var ticks = node.Timers.Where(timer => timer.Kind != EventKind.Arrival).ToList();

        // A trace begins with the state before the start, in which no timetable is running yet.
        Expect(
            site.Timetable is null ? ticks.Count == 0 && onDuty == site.Node.Servers.InitialPlaces
            : ticks is [var tick] ? IsDue(tick, site.Timetable)
            : ticks.Count == 0 && now == 0 && entries == 0
        );
        Expect(
            AllDiffer(node.Timers.Select(timer => (timer.Kind, timer.Order)))
                && AllDiffer(node.Services.Select(stint => stint.Order))
        );
        Expect(
            plan.Ties != TiePolicy.Ordered
                || AllDiffer(
                    node.Line.SelectMany(visit => new[] { visit.Details.Renege, visit.Details.Change })
                        .Where(alarm => alarm.IsSet)
                )
        );
        Expect(
            node.Timers.Except(ticks)
                .All(timer =>
                    plan.Log is { } log ? timer.Subject < log.Count : site.For(timer.Class).Arrivals is not null
                )
        );
        Expect(
            visits.All(visit => visit.Place - PureQueue.Visit.PlaceOf(visit.Rank, 0) < entries)
                && AllDiffer(visits.Select(visit => visit.Place))
        );
        Expect(
            AllDiffer(stints.Where(stint => stint.Seat > 0).Select(stint => stint.Server))
                && (site.Sharing is null || node.Services.Count == 0 || detail.Clock.NextEnd > 0 || now == 0)
        );
        Expect(
            site.RanksLine
                || !detail.Hold.IsSet
                    && node.Line.All(visit => !visit.Details.Renege.IsSet && !visit.Details.Change.IsSet)
        );
        return node;
    }

    private bool IsDue(Timer tick, ITimetable timetable) =>
        tick.Kind == timetable.Kind
        && Math.Abs(timetable.DateOf(tick.Subject) - tick.Date)
            <= (plan.Network.TimeResolution ?? 0) + tick.Date * 1e-9;

    private Stint Stint(NodePlan site)
    {
        var stint = new Stint(Visit(), Past(), Time(), Time(), Count(), (int)Count(1L << 31));
        Expect(stint.Seat > 0 == site.IsNumbered);
        return stint;
    }

    private Visit Visit()
    {
        var visit = new Visit
        {
            Id = Count(),
            Key = (ulong)Word(),
            Born = Past(),
            Arrival = Past(),
            Place = Count(),
            Others = (int)Count(1L << 31),
            Class = Class(),
            OriginalClass = Class(),
        };
        Expect(visit.Rank == plan.Classes[visit.Class].Rank);
        visit.Journey = Journey();
        visit.Detail = Maybe(() =>
            new VisitDetail
            {
                Stints = (int)Count(1L << 31),
                Work = BitConverter.Int64BitsToDouble(Word()) is >= 0 and var work ? work : double.NaN,
                InterruptedAt = Past(),
                Waited = Time(),
                Served = Time(),
                Renege = Alarm(),
                Change = Alarm(),
                OtherClass = Class(),
                ChangeRounds = Count(),
                ServersBefore = Count(),
                OffDutyAt = Time(),
            }
        );
        return visit;
    }

    private Journey? Journey() =>
        Maybe(() =>
            new Journey
            {
                Returns = Count(),
                LogStep = (int)Between(-1, plan.Log?.Steps.Count ?? 0),
                Visits = Map(),
                Itinerary = Maybe(() =>
                {
                    var (rule, choice) = ((RouteRule)Count(2), Between(-1, 3));
                    var steps = Each(() => Each(() => (int)Count(plan.Nodes.Length)));
                    Expect(steps.All(set => set.Count > 0));
                    return Itinerary.Of(steps, rule, choice < 0 ? null : (RouteChoice)choice);
                }),
            }
        );

    private Tree<Tally>? Map() =>
        Each(() => new Tally(Word(), Count())).Aggregate((Tree<Tally>?)null, (map, tally) => map.Put(tally));

    private Alarm Alarm() => new(Time(), Count());

    private List<T> Each<T>(Func<T> read) =>
        [.. Enumerable.Range(0, (int)Count(words.Count - position)).Select(_ => read())];

    private T? Maybe<T>(Func<T> read)
        where T : class => Count(2) == 1 ? read() : null;

    private short Class() => (short)Count(plan.Classes.Length);

    private double Past() =>
        Time() is var date && date <= now ? date : throw new FormatException("its state has a date in the future");

    private double Time() =>
        BitConverter.Int64BitsToDouble(Word()) is >= 0 and var time
            ? time
            : throw new FormatException("its state has a negative time");

    private long Count(long bound = Most) => Between(0, bound);

    private long Between(long least, long bound) =>
        Word() is var word && word >= least && word < bound
            ? word
            : throw new FormatException("its state has a number out of range");

    private long Word() =>
        position < words.Count ? words[position++] : throw new FormatException("its state ends early");
}
