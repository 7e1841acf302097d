namespace PureQueue.FSharp

open PureQueue

/// Active patterns over events, happenings and records.
[<AutoOpen>]
module Patterns =
    let private unknown (what: obj) =
        raise (
            System.NotSupportedException $"This pattern has no case for {what}; match it by a partial pattern first."
        )

    /// A scheduled event of release 1.0's kinds, with its node and, where it has one, its customer's id or its class.
    /// It throws on any other, so match those first.
    let (|ServiceEnd|ShiftChange|Arrival|Slot|ClassChange|Reneging|HoldEnd|) (event: ScheduledEvent) =
        match event.Kind with
        | EventKind.ServiceEnd -> ServiceEnd(event.Node, event.CustomerId.Value)
        | EventKind.ShiftChange -> ShiftChange event.Node
        | EventKind.Arrival ->
            match event.Class with
            | Null -> unknown "an arrival whose class is drawn from a mix"
            | NonNull name -> Arrival(event.Node, name)
        | EventKind.Slot -> Slot event.Node
        | EventKind.ClassChange -> ClassChange(event.Node, event.CustomerId.Value)
        | EventKind.Reneging -> Reneging(event.Node, event.CustomerId.Value)
        | EventKind.HoldEnd -> HoldEnd event.Node
        | other -> unknown other

    let private nodeOf kind (event: ScheduledEvent) =
        if event.Kind = kind then Some event.Node else None

    let private customerOf kind (happening: Happening) =
        if happening.Kind = kind then
            Some happening.Customer
        else
            None

    /// An arrival at a node whose customers each draw their class.
    let (|MixedArrival|_|) (event: ScheduledEvent) =
        nodeOf EventKind.Arrival event |> Option.filter (fun _ -> isNull event.Class)

    /// The end of a wrap-up, with its node and the id of the customer who has gone.
    let (|WrapUpEnd|_|) (event: ScheduledEvent) =
        nodeOf EventKind.WrapUpEnd event
        |> Option.map (fun node -> node, event.CustomerId.Value)

    /// The end of a set-up, with its node and its customer's id.
    let (|SetupEnd|_|) (event: ScheduledEvent) =
        nodeOf EventKind.SetupEnd event
        |> Option.map (fun node -> node, event.CustomerId.Value)

    /// The time-out of a customer who waits for a batch, with its node and their id.
    let (|BatchTimeout|_|) (event: ScheduledEvent) =
        nodeOf EventKind.BatchTimeout event
        |> Option.map (fun node -> node, event.CustomerId.Value)

    /// A failure, with its node and its server.
    let (|Breakdown|_|) (event: ScheduledEvent) =
        nodeOf EventKind.Failure event
        |> Option.map (fun node -> node, event.Server.Value)

    /// The end of a repair, with its node and its server.
    let (|RepairEnd|_|) (event: ScheduledEvent) =
        nodeOf EventKind.RepairEnd event
        |> Option.map (fun node -> node, event.Server.Value)

    /// A change in the level of a pool, with its name.
    let (|PoolChange|_|) event = nodeOf EventKind.PoolChange event

    /// A record by its type, with the times that this type always has.
    let (|Served|Interrupted|Reneged|Baulked|Rejected|Incomplete|) (record: VisitRecord) =
        match record.Type with
        | RecordType.Service ->
            Served
                {|
                    Wait = record.WaitingTime.Value
                    Service = record.ServiceTime.Value
                    Blocked = record.TimeBlocked.Value
                |}
        | RecordType.InterruptedService ->
            Interrupted
                {|
                    Wait = record.WaitingTime.Value
                    Planned = record.ServiceTime.Value
                |}
        | RecordType.Renege -> Reneged record.WaitingTime.Value
        | RecordType.Baulk -> Baulked
        | RecordType.Rejection -> Rejected
        | RecordType.Incomplete -> Incomplete
        | other -> unknown other

    /// The event of a step; it does not match the start of a run or a change of model.
    let (|Step|_|) (step: Transition) = Option.ofObj step.Event

    /// A customer who entered a node.
    let (|Entered|_|) happening =
        customerOf HappeningKind.Entered happening

    /// A customer whose service started.
    let (|Started|_|) happening =
        customerOf HappeningKind.Started happening

    /// A customer who was blocked, and their destination.
    let (|Blocked|_|) (happening: Happening) =
        if happening.Kind = HappeningKind.Blocked then
            Some(happening.Customer, nonNull happening.Destination)
        else
            None

    /// A customer who changed class while waiting.
    let (|ChangedClass|_|) happening =
        customerOf HappeningKind.ChangedClass happening

    /// A customer whose server finished wrapping up.
    let (|WrappedUp|_|) happening =
        customerOf HappeningKind.WrappedUp happening

    /// A customer for whom a server began to be set up.
    let (|BeganSetup|_|) happening =
        customerOf HappeningKind.BeganSetup happening

    /// A customer who became parts.
    let (|Forked|_|) happening =
        customerOf HappeningKind.Forked happening

    /// A customer whose parts have joined.
    let (|Joined|_|) happening =
        customerOf HappeningKind.Joined happening

    /// A customer of whom too many parts were lost.
    let (|Lost|_|) happening = customerOf HappeningKind.Lost happening

    /// A part or a whole that found no room, and waits at a node's door.
    let (|HeldAtDoor|_|) happening =
        customerOf HappeningKind.HeldAtDoor happening

    /// The record that a happening wrote.
    let (|Recorded|_|) (happening: Happening) = Option.ofObj happening.Record

    /// The next node of a record; it does not match the exit, or a record without a destination.
    let (|SentTo|_|) (record: VisitRecord) =
        Option.ofObj record.Destination |> Option.filter ((<>) Network.Exit)
