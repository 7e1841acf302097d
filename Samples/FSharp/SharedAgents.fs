/// A pool, and the partial patterns for its events.
module Samples.SharedAgents

open PureQueue
open PureQueue.FSharp

let run () =
    let calls =
        Node.named "Calls"
        |> Node.withArrivals (Distribution.dates [ 1.0; 2.0 ])
        |> Node.withNeeds [ Need.one "Agents" ]
        |> Node.withService (Distribution.deterministic 4.0)
        |> Node.withWrapUp (Distribution.deterministic 1.0)

    let network =
        Network.ofNodes [ calls ]
        |> Network.withPools [ Pool.staffed "Agents" [ 3.0, 1; infinity, 2 ] ]

    for step in network |> State.initial 0 |> State.steps do
        match step with
        | Step(PoolChange pool) -> printfn "%s now has %d" pool (step.After |> State.pool pool).Size
        | Step(WrapUpEnd(_, id)) -> printfn "The notes on call %d are done" id
        | _ -> ()
