namespace PureQueue.Properties;

/// <summary>
/// The laws that every run of an unchanged model obeys. Each reads the public views, and works out what it expects from
/// the model alone.
/// </summary>
public static class Laws
{
    /// <summary>
    /// No on-duty server is idle while a customer waits, and none serves two. Nodes with needs have
    /// <see cref="NobodyWaitsWhoCanStart"/>.
    /// </summary>
    public static Law WorkConservation { get; } =
        Law.OfState("No on-duty server is idle while a customer waits", state =>
            state.Seen().Nodes.All(ConservationLaws.OfWork)
        );

    /// <summary>
    /// Those blocked towards a node are released in the order in which they were blocked. Where room depends on the
    /// class or on a pool, it is the earliest for whom there is room.
    /// </summary>
    public static Law FifoUnblocking { get; } =
        Law.Following("Customers blocked towards a node are released in the order blocked", _ =>
                new UnblockingLaw().Holds
            )
            .About(network => network.Nodes.Any(node => node.QueueCapacity is not null));

    /// <summary>Nobody stays blocked towards a node that has room.</summary>
    public static Law BlockedOnlyWhileFull { get; } =
        Law.OfState("A customer is blocked only while the destination is full", NobodyBlockedHasRoom);

    /// <summary>Nobody appears, vanishes or is in two places, and the counts agree.</summary>
    public static Law CustomerConservation { get; } =
        Law.OfStep("Every customer who arrived is present once, or has left", ConservationLaws.OfCustomers);

    /// <summary>
    /// Nobody enters a full node except by rerouting, and nobody is rejected by or blocked towards one with room.
    /// </summary>
    public static Law NoEntryWithoutRoom { get; } =
        Law.OfStep("A customer enters a node if and only if it has room", step => new RoomLaw(step).Holds());

    /// <summary>
    /// The interrupted restart first, and then the best priority by the discipline. Pre-emption takes the worst, for
    /// someone strictly better.
    /// </summary>
    public static Law OrderOfService { get; } =
        Law.Following("Service follows interruption, priority and discipline", network => new OrderLaw(network).Holds);

    /// <summary>
    /// Slots and shifts come at their dates with their sizes, and a slotted node starts services at slots only.
    /// </summary>
    public static Law TimetablesKept { get; } =
        Law.Following("Services start at slots only and within their size, and shifts bring their servers", _ =>
            new TimetableLaw().Holds
        );

    /// <summary>A service ends exactly when its work is done: under sharing, and across interruptions.</summary>
    public static Law WorkReceived { get; } =
        Law.Following("The work received is the work drawn", _ => new WorkLaw().Holds);

    /// <summary>Every destination is one that the router or the route allows, and the customer enters it.</summary>
    public static Law RoutesFollowed { get; } =
        Law.Following("Customers go where their routers and routes say", network => new RouteLaw(network).Holds)
            .WithoutLog();

    /// <summary>Only those who have never been served renege, at their date, and nobody outstays it.</summary>
    public static Law PatienceKept { get; } =
        Law.Following("Customers renege when their patience runs out, unless their service has started", _ =>
            new PatienceLaw().Holds
        );

    /// <summary>At each node, the area under the number present is the sum of the times spent there.</summary>
    public static Law Little { get; } =
        Law.OfRun("Little's law holds on the sample path", history =>
            history.End.Seen().Nodes.All(node => ConservationLaws.OfTime(history, node))
        );

    /// <summary>Each step goes to the earliest date scheduled, which is never in the past.</summary>
    public static Law ClockNeverFalls { get; } = Law.OfStep("The clock never falls", GoesToTheNextDate);

    /// <summary>Those in a deadlock stay where they are.</summary>
    public static Law DeadlockIsFinal { get; } =
        Law.OfStep("A deadlock never clears", step => !Deadlocked(step.Before).Except(Deadlocked(step.After)).Any());

    /// <summary>Stepping an old state again, after the whole run, gives the same successor.</summary>
    public static Law Determinism { get; } =
        Law.OfRun("A state that is stepped again has the same successor", history =>
            history.Steps[0] == History.Unfold(history.Trial).First()
            && history.Steps.Skip(1).All(step => step.Before.Step() == step)
        );

    /// <summary>
    /// States taken from a run stay as they were, while it goes on and while other threads run on from them.
    /// </summary>
    public static Law HeldStatesNeverChange { get; } =
        Law.OfRun("States held during a run never change", ContinuityLaws.Holding);

    /// <summary>
    /// A run that is paused, read and forked gives the records, state and summary of an unbroken one.
    /// </summary>
    public static Law PausingChangesNothing { get; } =
        Law.OfRun("Pausing, reading results and forking change nothing", ContinuityLaws.Pausing);

    /// <summary>
    /// A run that is saved and loaded gives the records, state and summary of an unbroken one. It writes a temporary
    /// file.
    /// </summary>
    public static Law ResumeIsExact { get; } =
        Law.OfRun("A resumed snapshot equals an unbroken run", ContinuityLaws.Resuming);

    /// <summary>A trace replays to the same records and summary. It writes a temporary file.</summary>
    public static Law ReplayIsExact { get; } = Law.OfRun("A replayed trace equals its run", ContinuityLaws.Replaying);

    /// <summary>
    /// With one server and nobody lost, FIFO and processor sharing are busy over the same periods. It holds for single
    /// nodes of one class without loops.
    /// </summary>
    public static Law EqualBusyPeriods { get; } = ComparisonLaws.EqualBusyPeriods;

    /// <summary>In a line of single FIFO servers that loses nobody, more waiting room delays no departure.</summary>
    public static Law MoreBufferNeverDelays { get; } = ComparisonLaws.MoreBufferNeverDelays;

    /// <summary>
    /// Where a <see cref="Recursion"/> applies, it gives the transitions' summary to the last bit, with warm-ups,
    /// draining and ties.
    /// </summary>
    public static Law RecursionsAreExact { get; } =
        Law.OfRun("Recursions give the summary that the transitions give", RecursionLaw.Holds)
            .About(network => Recursion.Obstacle(network) is null);

    /// <summary>
    /// A service takes just what it needs, from the pool that its choice says. Units come back exactly when they are
    /// due, and those in use are those that someone has.
    /// </summary>
    public static Law UnitsConserved { get; } = Law.OfStep("Units are conserved", UnitLaws.AreConserved);

    /// <summary>Between events, everyone who waits at a node with needs lacks a server or some units.</summary>
    public static Law NobodyWaitsWhoCanStart { get; } =
        Law.OfState("Nobody waits who can start", UnitLaws.NobodyCanStart);

    /// <summary>
    /// Among the groups that can start, each pool that gained serves its preference, then the best priority, and then
    /// the longest waiting.
    /// </summary>
    public static Law OrderOfTurns { get; } =
        Law.Following("Groups start in the order of their turns", network => new TurnLaw(network).Holds);

    /// <summary>
    /// A FIFO node has the same records whether it has servers, or a pool of that size to itself, up to the first tie.
    /// </summary>
    public static Law PoolOfOneNodeIsServers { get; } =
        Law.OfComparison(
                "A pool that one node uses is the same as that many servers",
                PoolAsServers.Pooled,
                PoolAsServers.AreAlike
            )
            .About(PoolAsServers.Applies);

    /// <summary>
    /// The server of each customer whose class has a wrap-up stays busy after the release, until that ends.
    /// </summary>
    public static Law WrapUpsKept { get; } =
        Law.OfStep("A server wraps up after each release that asks for it", ConservationLaws.OfWrapUps)
            .About(network => network.Has(settings => settings.WrapUp));

    /// <summary>
    /// A server is set up just when its last class or its idle time asks for that, and the service starts at the end.
    /// </summary>
    public static Law SetupsKept { get; } =
        Law.Following("A server is set up just when it must be", _ => new SetupLaw().Holds)
            .About(network => network.Has(settings => settings.Setup));

    /// <summary>
    /// A server that is down serves, sets up and wraps up for nobody, and no repair waits that could start.
    /// </summary>
    public static Law DownServersRest { get; } =
        Law.OfStep("A server does nothing while it is down", BreakdownLaw.Holds)
            .About(network => network.Nodes.Any(node => node.Breakdowns is not null));

    /// <summary>A batch starts as soon as enough wait or one has timed out, and takes as many as it may.</summary>
    public static Law BatchesForm { get; } =
        Law.Following("Batches start when they are ready, and are as large as they may be", network =>
            new BatchLaw(network).Holds
        );

    /// <summary>
    /// Each part starts at its node. The whole goes on with the quorum's last, or is lost once that is out of reach.
    /// </summary>
    public static Law PartsJoin { get; } =
        Law.Following("A whole goes on just when its quorum of parts has joined", _ => new ForkLaw().Holds);

    /// <summary>Under an order by size, the least work is served first, and with pre-emption at every moment.</summary>
    public static Law ShortestGoFirst { get; } = Law.OfStep("The shortest is served first", SizeLaw.Holds);

    /// <summary>A customer's attributes are the same at every node, and in each of their parts.</summary>
    public static Law AttributesKept { get; } = Law.OfRun("A customer's attributes never change", KeepsAttributes);

    /// <summary>
    /// Services, set-ups, wrap-ups and repairs stay within the bounds of the distributions that apply.
    /// </summary>
    public static Law TimesKept { get; } =
        Law.Following("Each time is one that its distribution can give", network => new TimeLaw(network).Holds)
            .WithoutLog();

    /// <summary>Every law above.</summary>
    public static ImmutableArray<Law> Catalogue { get; } =
    [
        WorkConservation,
        FifoUnblocking,
        BlockedOnlyWhileFull,
        CustomerConservation,
        NoEntryWithoutRoom,
        OrderOfService,
        TimetablesKept,
        WorkReceived,
        RoutesFollowed,
        PatienceKept,
        Little,
        ClockNeverFalls,
        DeadlockIsFinal,
        Determinism,
        PausingChangesNothing,
        ResumeIsExact,
        ReplayIsExact,
        EqualBusyPeriods,
        MoreBufferNeverDelays,
        HeldStatesNeverChange,
        RecursionsAreExact,
        UnitsConserved,
        NobodyWaitsWhoCanStart,
        OrderOfTurns,
        PoolOfOneNodeIsServers,
        WrapUpsKept,
        SetupsKept,
        DownServersRest,
        BatchesForm,
        PartsJoin,
        ShortestGoFirst,
        AttributesKept,
        TimesKept,
    ];

    private static bool KeepsAttributes(History history)
    {
        var views = history
            .Steps.SelectMany(step => step.Happenings)
            .Select(happening => happening.Customer)
            .ToLookup(customer => customer.Id);
        return history.Trial.Network.AttributeNames.All(name =>
            views.All(same => same.DistinctBy(customer => customer.Attribute(name)).Count() == 1)
        );
    }

    private static bool NobodyBlockedHasRoom(State state)
    {
        var floor = new Floor(state);
        return !state
            .Seen()
            .Everyone.Any(customer => customer.Destination is { } next && floor.HasRoom(next, customer.NextClass!));
    }

    private static bool GoesToTheNextDate(Transition step)
    {
        if (step.After.NextDate < step.After.Time)
            return false;
        if (step.Event is null)
            return true;
        return step.After.Time == step.Before.NextDate
            && step.After.Time >= step.Before.Time
            && step.Before.Due.Contains(step.Event);
    }

    // A change of staffing level can put a deadlocked customer's server on overtime, so their views are not compared
    // whole.
    private static IEnumerable<Blockage> Deadlocked(State state)
    {
        var deadlock =
            state.Seen().Nodes.Any(node => node.Blocked + node.AtDoor.Count + node.Outages.Count > 0)
            || state.Seen().Holders.Exists(customer => customer.Status != CustomerStatus.InService)
                ? state.FindDeadlock()
                : null;
        return deadlock?.Customers.Select(each => new Blockage(
            each.Who(),
            each.Node,
            each.Destination,
            each.BlockedSince
        ))
            ?? [];
    }

    private sealed record Blockage(Who Customer, string Node, string? Destination, double? Since);
}
