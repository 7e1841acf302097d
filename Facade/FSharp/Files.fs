namespace PureQueue.FSharp

open PureQueue

/// Runs saved to files.
[<RequireQualifiedAccess>]
module Snapshot =
    /// Saves a run, without its records.
    let save path (run: Run) : Result<unit, Problem list> =
        Attempt.input (fun () -> run.Read(fun simulation -> Snapshot.Save(simulation, path)))

    /// The run in a file.
    let load path : Result<Run, Problem list> =
        Attempt.input (fun () -> Run(Snapshot.Load path))

    /// The run in a file, with the model or the tracker again if they have functions.
    let loadWith (network: Network option) (tracker: Tracker option) path : Result<Run, Problem list> =
        Attempt.input (fun () -> Run(Snapshot.Load(path, Option.toObj network, Option.toObj tracker)))

/// Runs with the outcome of every draw, which replay exactly.
[<RequireQualifiedAccess>]
module Trace =
    /// The run when a stop is met, with the way there written to a file.
    let record path stop (run: Run) : Result<Run, string> =
        Attempt.run (fun () ->
            use trace = new TraceFile(path)
            let simulation = Run.toSimulation [ trace ] run
            simulation.Run stop |> ignore
            trace.Finish()
            Run.ofSimulation simulation)

    /// The run at the end of a trace or at a date, with the model again if it has functions.
    let replayWith (network: Network option) (until: float option) path : Result<Run, string> =
        Attempt.run (fun () -> Run(TraceFile.Replay(path, Option.toNullable until, Option.toObj network)))

    /// The run at the end of a trace.
    let replay path = replayWith None None path

/// Finished runs through which one can move at will. These functions do not depend on where a timeline stands.
[<RequireQualifiedAccess>]
module Timeline =
    /// The run from a state to a stop.
    let ofState stop (start: State) = Timeline.Of(start, stop)

    /// The run in a trace, with the model again if it has functions. Dispose of it to close the file.
    let ofTrace (network: Network option) path : Result<Timeline, string> =
        Attempt.run (fun () -> Timeline.OfTrace(path, Option.toObj network))

    /// The state after so many steps, if there are that many.
    let stateAfter (steps: int64) (timeline: Timeline) =
        if steps >= 0L && steps <= timeline.Length then
            Some(lock timeline (fun () -> timeline.Seek steps))
        else
            None

    /// The state at a date, if the run covers it.
    let stateAt date (timeline: Timeline) =
        lock timeline (fun () ->
            if date >= (timeline.Seek 0L).Time && date <= timeline.EndTime then
                Some(timeline.SeekTime date)
            else
                None)

    /// The step of this number, from 0, if there is one.
    let step (number: int64) (timeline: Timeline) =
        lock timeline (fun () ->
            stateAfter number timeline
            |> Option.bind (fun _ -> Option.ofObj (timeline.StepForward())))

/// Recorded customers who take the place of a model's own.
[<RequireQualifiedAccess>]
module ArrivalLog =
    /// A customer who comes at a date, visits these nodes with any service times given, and leaves.
    let customer arrival className (visits: (string * float option) seq) =
        let logged =
            [|
                for node, service in visits -> LoggedVisit(node, Option.toNullable service)
            |]

        LoggedCustomer(arrival, className, logged, true)

    /// A log of these customers, in any order.
    let ofCustomers (customers: LoggedCustomer seq) = ArrivalLog.Of customers

    /// A customer's nodes, each with any service time.
    let visits (customer: LoggedCustomer) =
        [ for visit in customer.Visits -> visit.Node, Option.ofNullable visit.Service ]

    /// A file for a model, with its notes and warnings, or all that is wrong with it.
    let readWith (options: LogOptions) network path : Result<LogFile, Problem list> =
        Attempt.input (fun () -> LogFile.Read(path, network, options))

    /// The same with the usual options.
    let read network path = readWith (LogOptions()) network path

/// Models that are fitted to logs.
[<RequireQualifiedAccess>]
module ModelFit =
    /// The model of a log, over any cycle, with its check; or all that is wrong with the log.
    let ofLogWith (options: LogOptions) (cycle: float option) path : Result<ModelFit, Problem list> =
        Attempt.input (fun () -> ModelFit.Of(path, options, Option.toNullable cycle))

    /// The same with the usual options.
    let ofLog path = ofLogWith (LogOptions()) None path

/// Runs as pages that play in a browser.
[<RequireQualifiedAccess>]
module Animation =
    /// A timeline from one date until before another, unless that has too many steps.
    let ofTimeline from until (timeline: Timeline) : Result<Animation, Problem list> =
        Attempt.input (fun () -> lock timeline (fun () -> timeline.Animate(from, until)))

    /// Some steps from a state, unless they are too many.
    let ofSteps (steps: Transition seq) (start: State) : Result<Animation, Problem list> =
        Attempt.input (fun () -> Animation.Of(start, steps))

    /// A counterexample's run up to its breach.
    let ofCounterexample (found: Properties.Counterexample) = found.Animate()

    /// One explored order of ties.
    let ofEnding (ending: Properties.Ending) = ending.Animate()

    /// With another run on its right.
    let beside (other: Animation) (animation: Animation) = animation.Beside other

    /// With a heading.
    let withTitle (title: string) (animation: Animation) = animation.WithTitle title

    /// Opening with one customer followed.
    let following (customer: int64) (animation: Animation) = animation.Following customer

    /// Writes the page.
    let save path (animation: Animation) : Result<unit, Problem list> =
        Attempt.input (fun () -> animation.Save path)
