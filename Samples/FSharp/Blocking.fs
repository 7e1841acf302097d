/// A desk that a full ward blocks.
module Samples.Blocking

open PureQueue
open PureQueue.FSharp

let run () =
    let desk =
        Node.named "Desk"
        |> Node.withServers 3
        |> Node.withArrivals (Distribution.exponential 2.0)
        |> Node.withService (Distribution.exponential 1.0)
        |> Node.withRouting (Router.probabilistic [ "Ward", 0.5 ])

    let ward =
        Node.named "Ward"
        |> Node.withServers 2
        |> Node.withQueueCapacity 1
        |> Node.withService (Distribution.exponential 1.0)

    Network.ofNodes [ desk; ward ]
    |> State.initial 0
    |> State.unfold
    |> Seq.find (fun state -> state.Node("Desk").Blocked > 0)
    |> fun state -> printfn "First blocked at %.3f" state.Time
