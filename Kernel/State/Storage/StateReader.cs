namespace PureQueue;

/// <summary>
/// Builds a state from the words of <see cref="StateWriter"/>, and refuses words that no state of the model could have
/// given. Arguments and initialisers are evaluated as written, which is the order of the words.
/// </summary>
internal sealed class StateReader
{
    // Bounds that leave room to count on without overflow.
    private const long MostSequence = 1L << 55;
    private const long MostEntries = 1L << 47;

    private readonly WordReader words;
    private readonly Plan plan;
    private readonly double now;
    private long sequence;

    private StateReader(WordReader words, Plan plan)
    {
        this.words = words;
        this.plan = plan;
        now = words.DateUpTo(double.MaxValue);
    }

    /// <exception cref="FormatException">The words are not a state of this plan.</exception>
    public static State Read(IReadOnlyList<long> words, Plan plan)
    {
        var reader = new WordReader(words);
        var state = new StateReader(reader, plan).ReadState();
        Consistency.Expect(reader.IsAtEnd && StateWriter.Words(state).SequenceEqual(words));
        return state;
    }

    private State ReadState()
    {
        var census = new Census
        {
            Arrived = words.Count(),
            Accepted = words.Count(),
            Completed = words.Count(),
            Rejected = words.Count(),
            Baulked = words.Count(),
            Reneged = words.Count(),
        };
        sequence = words.Count(MostSequence);
        var chance = new Chance
        {
            Counter = words.Count(),
            Positions = ReadMap(),
            Twister = plan.Source.IsCiw ? ReadTwister() : default,
        };
        var nodes = plan.Leaves.Select(ReadNode).ToList();
        if (!words.IsAtEnd)
        {
            chance.Demand = words.OptionalTime();
            nodes = [.. nodes.Select(ReadAdditions)];
            chance.Salt = words.IsAtEnd ? 0 : (ulong)words.Word();
        }

        foreach (var (contents, node) in nodes.Zip(plan.Leaves))
            Consistency.Check(contents, node, plan, now);
        Consistency.CheckBlockings(nodes);
        Consistency.CheckUnits(nodes);
        Consistency.CheckCustomers(nodes, census.Present);
        census.Parts = nodes
            .SelectMany(node => node.Visits.Concat(node.BetweenNodes))
            .Count(visit => visit.Part is not null);

        var empty = State.Unstarted(plan) with { Time = now, Census = census, Sequence = sequence, Chance = chance };
        var draft = new Draft(empty, new());
        foreach (var (index, node) in nodes.Index().OrderBy(each => each.Index < plan.Nodes.Length))
            node.Restore(draft, draft.Edit(index));
        var state = draft.SealSoFar();
        Consistency.Check(state);
        return state;
    }

    private Twister ReadTwister()
    {
        var index = words.Index(Twister.Words + 1);
        ImmutableArray<uint> block = [.. Enumerable.Range(0, Twister.Words).Select(_ => (uint)words.Count(1L << 32))];

        // Each uniform takes two words, and a block of few values would never give some draws.
        Consistency.Expect(index % 2 == 0 && block.Distinct().Count() > Twister.Words / 2);
        return new(block, index);
    }

    private NodeContents ReadNode(NodePlan node) =>
        new()
        {
            Entries = words.Count(MostEntries),
            OnDuty = words.Index(),
            Shift = new(ServersBefore: words.Count(), HighestSeat: words.Index(), End: words.Time()),
            Hold = ReadAlarm(),
            Clock = new(words.Time(), ReadPast(), words.Time()),
            Timers = words.Each(ReadTimer),
            Line = words.Each(() => ReadVisit(out _)),
            Suspended = words.Each(() => new Suspended(ReadClass(), ReadPast(), ReadSequence(), ReadVisit(out _))),
            Services = words.Each(ReadStint),
            Held = words.Each(() => ReadDeparture(node)),
        };

    private NodeContents ReadAdditions(NodeContents node, int index) =>
        node with
        {
            WrapUps = words.Each(ReadWrapUp),
            Lanes = words.Each(() => new Lane(words.Time(), words.Time(), Endings: null)),
            Machines = words.Each(ReadMachine),
            Stalls = words.Each(() => new Stall(ReadStint(), words.Flag(), ReadAlarm(), words.Time())),
            Batches = words.Each(() => new OpenBatch(words.Count(), ReadStint(), words.Index())),
            Families = words.Each(() => new Family(ReadSequence(), ReadVisit(out _), words.Index(), words.Index())),
            AtDoor = words.Each(() => Departure.AtDoor(ReadVisit(out _), index, ReadSequence())),
        };

    private Machine ReadMachine() =>
        new(words.Index())
        {
            LastClass = (int)words.Between(Machine.NeverUsed, plan.Classes.Length),
            IdleSince = ReadPast(),
            Next = ReadAlarm(),
            UpLeft = words.Time(),
            Lives = words.Count(),
            Outage = words.Flag() ? new(ReadPast(), ReadSequence(), words.Flag(), ReadUnits()) : null,
        };

    private Part ReadPart() =>
        new(
            words.Index(plan.Nodes.Length),
            ReadSequence(),
            (int)words.Between(Plan.Exit, plan.Nodes.Length),
            words.Each(() => words.Index()).ToSeq()
        );

    /// <summary>What release 1.0's visits did not have.</summary>
    private Visit WithAdditions(Visit visit, StoredParts parts, bool isCompanion)
    {
        if (parts.HasFlag(StoredParts.Units))
            visit = visit.With(new Taken(ReadUnits()));
        if (parts.HasFlag(StoredParts.Work))
            visit = visit.With(new DrawnWork(words.Time()));
        if (parts.HasFlag(StoredParts.Timeout))
            visit = visit.With(new BatchTimeout(ReadAlarm(), words.Flag()));
        Consistency.Expect(!isCompanion || !parts.HasFlag(StoredParts.Companions));
        if (parts.HasFlag(StoredParts.Companions))
            visit = visit.With(new Companions([.. words.Each(() => ReadVisit(out _, isCompanion: true))]));
        return parts.HasFlag(StoredParts.Member)
            ? visit.With(new Member(words.Count(), (int)words.Between(1, int.MaxValue)))
            : visit;
    }

    private Timer ReadTimer() =>
        new(
            words.Time(),
            words.Count(),
            words.Count(),
            (EventKind)words.Index((int)EventKind.Slot + 1),
            words.Index(NodePlan.Mixed + 1)
        );

    private WrapUp ReadWrapUp() => new(ReadSequence(), ReadStint(), ReadPast(), ReadAlarm(), words.OptionalTime());

    private StoredParts ReadParts() => (StoredParts)words.Count((long)StoredParts.All + 1);

    private ImmutableArray<Units> ReadUnits() =>
        [
            .. words.Each(() =>
                new Units(
                    words.Index(plan.Pools.Length),
                    (int)words.Between(1, int.MaxValue),
                    words.Each(() => (int)words.Between(Plan.Exit, plan.Nodes.Length)).ToSeq()
                )
            ),
        ];

    private Stint ReadStint() =>
        new(ReadVisit(out var shift), ReadPast(), words.Time(), words.Time(), words.Count(), words.Index(), shift);

    private Departure ReadDeparture(NodePlan node)
    {
        var stint = ReadStint();
        var journey = ReadJourney();
        var serviceEnd = ReadPast();
        var blocking = ReadSequence();
        var destination = words.Index(plan.Nodes.Length);
        var leaver = stint.Visit with { Journey = journey, Class = ReadClass() };
        return new(stint, leaver, serviceEnd, node.Index, destination, blocking);
    }

    /// <summary>A visit, and the shift of its server, which is stored with it.</summary>
    private Visit ReadVisit(out Shift shift, bool isCompanion = false)
    {
        var customer = new Customer(
            Id: words.Count(),
            Key: (ulong)words.Word(),
            Born: ReadPast(),
            Class: 0,
            Journey: null
        );
        var visit = new Visit(customer, arrival: ReadPast(), place: words.Count(), others: words.Index())
        {
            Class = ReadClass(),
            OriginalClass = ReadClass(),
            Journey = ReadJourney(),
        };
        shift = Shift.Endless;
        var parts = ReadParts();
        visit = WithAdditions(visit, parts, isCompanion);
        if (!parts.HasFlag(StoredParts.Usual))
            return visit;

        var earlier = new Interruptions(words.Index(), words.OptionalTime(), ReadPast(), words.Time(), words.Time());
        var patience = new Patience(ReadAlarm());
        var change = new PendingChange(ReadAlarm(), ReadClass(), words.Count());
        shift = new(words.Count(), words.Time());
        if (earlier.Count > 0)
            visit = visit.With(earlier);
        if (patience.Ends.IsSet)
            visit = visit.With(patience);
        return change == PendingChange.None ? visit : visit.With(change);
    }

    private Journey? ReadJourney()
    {
        var parts = ReadParts();
        if (parts == 0)
            return null;
        var kept = parts.HasFlag(StoredParts.Units) ? ReadUnits() : [];
        var attributes = parts.HasFlag(StoredParts.Attributes)
            ? words.Each(() => new AttributeValue((ulong)words.Word(), words.Time()))
            : [];
        RouteStep? step = parts.HasFlag(StoredParts.Step) ? new(ReadClass(), words.Index(int.MaxValue)) : null;
        return new()
        {
            Part = parts.HasFlag(StoredParts.Part) ? ReadPart() : null,
            Kept = new(kept),
            Attributes = attributes.ToSeq(),
            Returns = words.Count(),
            LogStep = (int)words.Between(Journey.NotLogged, plan.Log?.Steps.Count ?? 0),
            Visits = ReadMap(),
            Itinerary = words.Flag() ? ReadItinerary() with { Step = step } : null,
        };
    }

    private Itinerary ReadItinerary()
    {
        var rule = (RouteRule)words.Index((int)RouteRule.All + 1);
        var choice = words.Between(StateWriter.Absent, (int)RouteChoice.LoadBalancing + 1);
        var steps = words.Each(() => words.Each(() => words.Index(plan.Nodes.Length)));
        Consistency.Expect(steps.All(set => set.Count > 0));
        return Itinerary.Of(steps, rule, choice == StateWriter.Absent ? null : (RouteChoice)choice);
    }

    private Tree<Tally>? ReadMap()
    {
        Tree<Tally>? map = null;
        foreach (var tally in words.Each(() => new Tally(words.Word(), words.Count())))
            map = map.Put(tally);
        return map;
    }

    private Alarm ReadAlarm() => new(words.Time(), words.Count());

    private int ReadClass() => words.Index(plan.Classes.Length);

    private long ReadSequence() => words.Count(sequence + 1);

    private double ReadPast() => words.DateUpTo(now);
}
