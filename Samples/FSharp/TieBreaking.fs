/// A loop that deadlocks under one order of simultaneous events, and not under the other.
module Samples.TieBreaking

open PureQueue
open PureQueue.FSharp
open PureQueue.Properties

let run () =
    let loop =
        Node.named "Desk"
        |> Node.withQueueCapacity 1
        |> Node.withArrivals (Distribution.dates [ 1.0; 2.0 ])
        |> Node.withService (Distribution.deterministic 1.0)
        |> Node.withRouting (Router.cycle [ "Desk"; Network.Exit; Network.Exit ])

    let start = Network.ofNodes [ loop ] |> State.initial 0

    for ending in Exploration.Of(start, 20.0).Endings do
        printfn "%.2f: deadlock %b" ending.Probability (State.deadlock ending.State).IsSome
