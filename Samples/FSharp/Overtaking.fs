/// A counterexample that fits in a paper.
module Samples.Overtaking

open PureQueue
open PureQueue.FSharp
open PureQueue.Properties

let run () =
    let inOrder (history: History) =
        history.Completed
        |> Expect.ofEach (fun id -> id = 1 || history.DepartureOf(id - 1L) <= history.DepartureOf id)

    let lines =
        NetworkShape.any
        |> NetworkShape.withTopology Topology.Line
        |> NetworkShape.withFeatures Features.None

    match
        Law.ofRun "Nobody overtakes in a FIFO line" inOrder
        |> Law.test (Family.ofShape lines)
    with
    | Held trials -> printfn "It held on %d trials." trials
    | Inconclusive doubt -> printfn "%s" doubt
    | Refuted found -> printfn "%O" found
