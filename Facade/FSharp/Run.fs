namespace PureQueue.FSharp

open PureQueue

/// A run as a value: a state with all that has been gathered on the way to it. Nothing changes it, so one run can be
/// piped into any number of futures, on any threads.
[<Sealed>]
type Run internal (finished: Simulation) =
    member internal _.Read(read: Simulation -> 'Value) : 'Value = lock finished (fun () -> read finished)

    /// The run after some moves of a fork of it.
    member internal this.After(move: Simulation -> unit) =
        let fork = this.Read _.Fork()
        move fork
        Run fork

    /// The summary.
    override this.ToString() = this.Read _.Summary.ToString()

/// Runs as values. Each function gives a new one, at a cost that does not depend on the customers or records so far.
[<RequireQualifiedAccess>]
module Run =
    /// A run at time 0 with the keyed source and this seed.
    let start (seed: int) (network: Network) = Run(Simulation(network, int64 seed))

    /// A run at time 0 with these options.
    let startWith (options: SimulationOptions) (network: Network) = Run(Simulation(network, options))

    /// A run that goes on from a state. Its summary covers what happens from there.
    let ofState (state: State) = Run(Simulation state)

    /// A simulation as it stands now.
    let ofSimulation (simulation: Simulation) = Run(simulation.Fork())

    /// A simulation that goes on from a run, with these recorders.
    let toSimulation (recorders: Recorder seq) (run: Run) = run.Read _.Fork(Array.ofSeq recorders)

    /// The run when a stop is met.
    let toStop stop (run: Run) =
        run.After(fun fork -> fork.Run stop |> ignore)

    /// The run at a time.
    let until time run = toStop (Stop.AtTime time) run

    /// The run under another model from now.
    let changeNetwork network (run: Run) = run.After _.ChangeNetwork(network)

    /// The run under a change of its model from now.
    let mapNetwork (change: Network -> Network) (run: Run) =
        changeNetwork (change (run.Read _.State.Network)) run

    /// The run with a future of its own. What has been drawn stands.
    let reseed (seed: int) (run: Run) = run.After _.Reseed(seed)

    /// The state now.
    let state (run: Run) = run.Read _.State

    /// The results so far.
    let summary (run: Run) = run.Read _.Summary

    /// The records so far, in the order written.
    let records (run: Run) : VisitRecord seq = run.Read _.Records

    /// An incomplete record for each customer present.
    let unfinished (run: Run) : VisitRecord seq = run.Read _.Unfinished

    /// Why it last stopped, if it has run and not moved since.
    let stopReason run =
        Option.ofNullable (summary run).StopReason

    /// The share of the time in each of its tracker's states, if it has a tracker.
    let stateProbabilities run =
        Option.ofObj (summary run).StateProbabilities
        |> Option.map (Seq.map (|KeyValue|) >> Map.ofSeq)

    /// Each change of its tracker's state with its date, if it keeps them.
    let trackedStates (run: Run) =
        run.Read(fun simulation ->
            Option.ofObj simulation.Tracking
            |> Option.filter (fun _ -> simulation.Options.KeepHistory)
            |> Option.map (fun tracking -> [ for change in tracking.History -> change.Date, change.Label ]))

/// The options of a run. Each function gives a changed copy.
[<RequireQualifiedAccess>]
module SimulationOptions =
    // F# has no syntax for copying a C# record with a change.
    let private changed property (value: objnull) (options: SimulationOptions) =
        let copy =
            (nonNull (typeof<SimulationOptions>.GetMethod "<Clone>$")).Invoke(options, [||])

        let setter =
            nonNull (nonNull (typeof<SimulationOptions>.GetProperty property)).SetMethod

        setter.Invoke(copy, System.Reflection.BindingFlags.DoNotWrapExceptions, null, [| value |], null)
        |> ignore

        unbox<SimulationOptions> copy

    /// The keyed source with this seed, and every record kept.
    let ofSeed (seed: int) =
        SimulationOptions(Source = RandomSource.Keyed seed)

    /// With a date from which the summary counts.
    let withWarmUp (date: float) (options: SimulationOptions) =
        changed (nameof options.WarmUp) date options

    /// With the figure servedWithin, for this wait.
    let withTargetWait (wait: float) (options: SimulationOptions) =
        changed (nameof options.TargetWait) wait options

    /// With the share of the time at each number present.
    let withOccupancy (options: SimulationOptions) =
        changed (nameof options.KeepOccupancy) true options

    /// With a tracker.
    let withTracker (tracker: Tracker) (options: SimulationOptions) =
        changed (nameof options.Tracker) tracker options

    /// With every change of the tracker's state kept.
    let withHistory (options: SimulationOptions) =
        changed (nameof options.KeepHistory) true options

    /// With the customers of a log in place of the model's own.
    let withLog (log: ArrivalLog) (options: SimulationOptions) =
        changed (nameof options.Log) log options

    /// Without records, so that memory does not grow with the run.
    let withoutRecords (options: SimulationOptions) =
        changed (nameof options.KeepRecords) false options

/// Labels for states. The named ones are Tracker.SystemPopulation, NodePopulation and so on.
[<RequireQualifiedAccess>]
module Tracker =
    /// The number at each of these nodes.
    let nodeSubset (nodes: string seq) = Tracker.NodeSubset(Array.ofSeq nodes)

    /// The number in each of these groups of nodes.
    let nodeGroups (groups: string list list) =
        Tracker.NodeGroups(List.map Seq.ofList groups)

    /// A label of your own.
    let custom (label: State -> string) = Tracker.Custom label
