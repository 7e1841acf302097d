namespace PureQueue.FSharp

open PureQueue

/// Active patterns over events, happenings and records.
[<AutoOpen>]
module Patterns =
    /// A scheduled event, with its node and, where it has one, its customer's id or its class.
    let (|ServiceEnd|ShiftChange|Arrival|Slot|ClassChange|Reneging|HoldEnd|) (event: ScheduledEvent) =
        match event.Kind with
        | EventKind.ServiceEnd -> ServiceEnd(event.Node, event.CustomerId.Value)
        | EventKind.ShiftChange -> ShiftChange event.Node
        | EventKind.Arrival -> Arrival(event.Node, nonNull event.Class)
        | EventKind.Slot -> Slot event.Node
        | EventKind.ClassChange -> ClassChange(event.Node, event.CustomerId.Value)
        | EventKind.Reneging -> Reneging(event.Node, event.CustomerId.Value)
        | _ -> HoldEnd event.Node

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
        | _ -> Incomplete

    /// The event of a step; it does not match the start of a run or a change of model.
    let (|Step|_|) (step: Transition) = Option.ofObj step.Event

    /// A customer who entered a node.
    let (|Entered|_|) (happening: Happening) =
        if happening.Kind = HappeningKind.Entered then
            Some happening.Customer
        else
            None

    /// A customer whose service started.
    let (|Started|_|) (happening: Happening) =
        if happening.Kind = HappeningKind.Started then
            Some happening.Customer
        else
            None

    /// A customer who was blocked, and their destination.
    let (|Blocked|_|) (happening: Happening) =
        if happening.Kind = HappeningKind.Blocked then
            Some(happening.Customer, nonNull happening.Destination)
        else
            None

    /// A customer who changed class while waiting.
    let (|ChangedClass|_|) (happening: Happening) =
        if happening.Kind = HappeningKind.ChangedClass then
            Some happening.Customer
        else
            None

    /// The record that a happening wrote.
    let (|Recorded|_|) (happening: Happening) = Option.ofObj happening.Record

    /// The next node of a record; it does not match the exit, or a record without a destination.
    let (|SentTo|_|) (record: VisitRecord) =
        Option.ofObj record.Destination |> Option.filter ((<>) Network.Exit)
