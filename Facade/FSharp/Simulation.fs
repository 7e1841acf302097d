namespace PureQueue.FSharp

open PureQueue

/// When a run ends.
[<RequireQualifiedAccess>]
module Stop =
    /// After the events before this time.
    let atTime time = Stop.AtTime time

    /// With arrivals ending at this time, when the network is then empty or stuck.
    let afterDraining closingTime = Stop.AfterDraining closingTime

    /// When so many customers have been counted.
    let afterCustomers counting (count: int) = Stop.AfterCustomers(count, counting)

    /// When nothing more can happen, as at the end of a log.
    let whenExhausted = Stop.WhenExhausted

    /// At the first deadlock.
    let atDeadlock = Stop.AtDeadlock

    /// At the first state of which this is true.
    let atState (predicate: State -> bool) = Stop.When predicate

    /// At either stop, whichever comes first.
    let orElse other (stop: Stop) = stop.Or other

/// The mutable simulation: running one moves it on, and gives it back. For a value that can be piped twice, see Run.
[<RequireQualifiedAccess>]
module Simulation =
    /// A run at time 0 with the keyed source and this seed.
    let create (seed: int) (network: Network) = Simulation(network, int64 seed)

    /// A run at time 0 with these options.
    let createWith (options: SimulationOptions) (network: Network) = Simulation(network, options)

    /// Runs until a stop is met.
    let run stop (simulation: Simulation) =
        simulation.Run stop |> ignore
        simulation

    /// Runs until a time.
    let runUntil time simulation = run (Stop.AtTime time) simulation

    /// A second run with the same past.
    let fork (simulation: Simulation) = simulation.Fork()

    /// Goes on under a changed model.
    let changeNetwork network (simulation: Simulation) =
        simulation.ChangeNetwork network
        simulation

    /// The records so far.
    let records (simulation: Simulation) : VisitRecord seq = simulation.Records

    /// The results so far.
    let summary (simulation: Simulation) = simulation.Summary

/// A summary's figures, with none for what is undefined.
[<RequireQualifiedAccess>]
module Summary =
    /// The figures of one run with the keyed source and this seed, by recursions where they apply.
    let ofRun (seed: int) stop (network: Network) = Summary.Of(network, stop, int64 seed)

    /// The same with these options.
    let ofRunWith (options: SimulationOptions) stop (network: Network) = Summary.Of(network, stop, options)

    /// A figure of a node, as in figure "Desk" _.MeanWait.
    let figure node (select: NodeSummary -> System.Nullable<float>) (summary: Summary) =
        Option.ofNullable (select summary[node])

    /// A figure of a pool, as in poolFigure "Nurses" _.Utilisation.
    let poolFigure pool (select: PoolSummary -> System.Nullable<float>) (summary: Summary) =
        Option.ofNullable (select (summary.Pool pool))

    /// The mean time from arriving to completing.
    let meanTimeInSystem (summary: Summary) =
        Option.ofNullable summary.MeanTimeInSystem

    /// The time in the system that this share of those who completed did not exceed.
    let timeInSystemQuantile share (summary: Summary) =
        Option.ofNullable (summary.TimeInSystemQuantile share)

    /// The share who complete within the options' target time.
    let completedWithin (summary: Summary) =
        Option.ofNullable summary.CompletedWithin

    /// The deadlock in which the run stands.
    let deadlock (summary: Summary) = Option.ofObj summary.Deadlock

/// Experiments. Each function gives a changed copy of the plan.
[<RequireQualifiedAccess>]
module Experiment =
    /// Ten replications of a model.
    let create stop network = Experiment.Of(network, stop)

    /// With so many replications.
    let withReplications count (experiment: Experiment) = experiment.WithReplications count

    /// With replications added until a figure's half-width is this share of its mean.
    let withPrecision precision (figure: string) (experiment: Experiment) =
        experiment.WithPrecision(precision, figure)

    /// With another seed.
    let withSeed (seed: int) (experiment: Experiment) = experiment.WithSeed seed

    /// With a warm-up.
    let withWarmUp time (experiment: Experiment) = experiment.WithWarmUp time

    /// With a warm-up found by MSER-5.
    let withAutoWarmUp (experiment: Experiment) = experiment.WithAutoWarmUp()

    /// With the figure servedWithin, for this wait.
    let withTargetWait wait (experiment: Experiment) = experiment.WithTargetWait wait

    /// With those who renege within this wait left out of servedWithin.
    let withShortWait wait (experiment: Experiment) = experiment.WithShortWait wait

    /// With the figure completedWithin, for this time.
    let withTargetTimeInSystem time (experiment: Experiment) = experiment.WithTargetTimeInSystem time

    /// With each node's figures for periods of this length, perhaps folded into a cycle.
    let withPeriods length (cycle: float option) (experiment: Experiment) =
        experiment.WithPeriods(length, Option.toNullable cycle)

    /// With the share of the time at each number present.
    let withOccupancy (experiment: Experiment) = experiment.WithOccupancy()

    /// With the share of the time in each of a tracker's states.
    let withTracker (tracker: Tracker) (experiment: Experiment) = experiment.WithTracker tracker

    /// With another rule for which visits count after the warm-up.
    let withVisits visits (experiment: Experiment) = experiment.WithVisits visits

    /// With another way of making one figure from the replications.
    let withAverage average (experiment: Experiment) = experiment.WithAverage average

    /// With a figure of your own.
    let withMeasure name (measure: Simulation -> float option) (experiment: Experiment) =
        experiment.WithMeasure(name, fun simulation -> Option.toNullable (measure simulation))

    /// With a scenario for each value of a number in the model.
    let withSweep path (values: float seq) (experiment: Experiment) =
        experiment.WithSweep(path, Array.ofSeq values)

    /// With one more scenario.
    let withScenario name network (experiment: Experiment) = experiment.WithScenario(name, network)

    /// With the question of which scenario is the best with a figure of at least this.
    let withGoalAtLeast figure bound (experiment: Experiment) =
        experiment.WithGoalAtLeast(figure, bound)

    /// With the question of which scenario is the best with a figure of at most this.
    let withGoalAtMost figure bound (experiment: Experiment) =
        experiment.WithGoalAtMost(figure, bound)

    /// With one more goal, of a figure of at least this.
    let andGoalAtLeast figure bound (experiment: Experiment) =
        experiment.AndGoalAtLeast(figure, bound)

    /// With one more goal, of a figure of at most this.
    let andGoalAtMost figure bound (experiment: Experiment) = experiment.AndGoalAtMost(figure, bound)

    /// With the best scenario being the one in which a weighted sum of swept paths and figures is least.
    let minimising expression (experiment: Experiment) = experiment.Minimising expression

    /// With the best scenario being the one in which such a sum is greatest.
    let maximising expression (experiment: Experiment) = experiment.Maximising expression

    /// Runs it on all cores.
    let run (experiment: Experiment) = experiment.Run()

    /// A scenario's estimate of a figure, if any replication defines it.
    let estimate figure (scenario: ScenarioResult) = Option.ofObj scenario[figure]

    /// A scenario's paired difference from the first, if it has one.
    let difference figure (scenario: ScenarioResult) =
        Option.ofObj (scenario.Difference figure)

/// Searches for the cheapest numbers that meet an experiment's goals.
[<RequireQualifiedAccess>]
module Optimisation =
    /// A search in an experiment's model, with its stop, seed, goals and objective.
    let create experiment = Optimisation.Of experiment

    /// With one more number to choose. In a path, [*] stands for every item.
    let varying path (values: float seq) (search: Optimisation) = search.Varying(path, values)

    /// With at most so many runs of a candidate.
    let withMaxReplications count (search: Optimisation) = search.WithMaxReplications count

    /// The answer, found on all cores, or why there can be none.
    let run (search: Optimisation) : Result<OptimisationResult, string> = Attempt.run (fun () -> search.Run())

    /// The objective's value in the answer, if it is defined.
    let cost (result: OptimisationResult) = Option.ofNullable result.Cost
