/// A rare event in two nodes in series.
module Samples.TandemOverflow

open PureQueue
open PureQueue.FSharp

let run () =
    let stage name =
        Node.named name |> Node.withService (Distribution.exponential 10.0)

    let first =
        stage "A"
        |> Node.withArrivals (Distribution.exponential 1.0)
        |> Node.withRouting (Router.toNode "B")

    let estimate =
        Network.ofNodes [ first; stage "B" ]
        |> RareEvent.reaching (fun state -> float state.Customers.Present) 11.0
        |> RareEvent.withPrecision 0.08
        |> RareEvent.estimate

    match estimate with
    | Ok chance -> printfn "%O" chance
    | Error cause -> printfn "%s" cause
