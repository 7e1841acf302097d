namespace PureQueue.FSharp

open System
open PureQueue
open PureQueue.Properties

/// Every order of simultaneous events.
[<RequireQualifiedAccess>]
module Exploration =
    /// From a state until a date, with endings that differ by their counts and their waits.
    let until date (start: State) = Exploration.Of(start, date)

    /// The same with endings that differ by a label of the last state and a score summed over the steps.
    let untilBy (label: State -> string) (score: Transition -> float) date (start: State) =
        Exploration.Of(start, date, label, score)

    /// The distinct endings, likeliest first.
    let endings (exploration: Exploration) = List.ofSeq exploration.Endings

    /// Whether the ending depends on tie-breaking; none if the bound was reached before that was known.
    let dependsOnTies (exploration: Exploration) =
        Option.ofNullable exploration.DependsOnTies

    /// Whether some order deadlocks; none if the bound was reached before that was known.
    let canDeadlock (exploration: Exploration) =
        Option.ofNullable exploration.CanDeadlock

/// The chance that a level is reached, by splitting.
[<RequireQualifiedAccess>]
module RareEvent =
    /// That a run of a model reaches a level before the network next empties.
    let reaching (level: State -> float) target (network: Network) = RareEvent.Of(network, level, target)

    /// The same from a state.
    let reachingFrom (level: State -> float) target (start: State) = RareEvent.Of(start, level, target)

    /// Before a date instead.
    let by date (event: RareEvent) = event.By date

    /// With the half-width of the interval as a share of the chance.
    let withPrecision precision (event: RareEvent) = event.WithPrecision precision

    /// With another seed.
    let withSeed (seed: int) (event: RareEvent) = event.WithSeed seed

    /// The chance with its interval, or why the level was not reached.
    let estimate (event: RareEvent) : Result<RareChance, string> =
        Attempt.run (fun () -> event.Estimate())

/// The search for the model with the highest score.
[<RequireQualifiedAccess>]
module WorstCase =
    /// Among the allowed models, by changing the numbers whose paths are to vary, for so many steps.
    let search
        (score: History -> float)
        (allowed: Network -> bool)
        (varies: string -> bool)
        steps
        (family: ModelFamily)
        =
        WorstCase.Search(family, score, Func<_, _> allowed, Func<_, _> varies, steps)

/// Every step of one trial.
[<RequireQualifiedAccess>]
module History =
    /// A run of a model with the keyed source and this seed, for at most so many events.
    let ofRun (seed: int) events network =
        History.Of(Trial(network, RandomSource.Keyed seed, events))

    /// The same with the customers of a log.
    let ofLog (seed: int) events (log: ArrivalLog) network =
        History.Of(Trial(network, RandomSource.Keyed seed, events, Log = log))

    /// The state after all events up to a date.
    let at date (history: History) = history.At date

    /// The date at which a customer completed, if they have.
    let departure id (history: History) =
        Some(history.DepartureOf id) |> Option.filter Double.IsFinite

    /// Its figures.
    let summary (history: History) = history.Summary
