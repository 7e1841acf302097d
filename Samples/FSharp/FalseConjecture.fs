/// A plausible conjecture, and the smallest network that refutes it.
module Samples.FalseConjecture

open PureQueue
open PureQueue.FSharp
open PureQueue.Properties

let run () =
    let faster (node: Node) =
        let service = nonNull (node.SettingsFor "Customer").Service
        node |> Node.withService (service * Distribution.deterministic 0.5)

    let law =
        Law.OfComparison(
            "A faster server never makes anyone leave later",
            (fun network -> network |> Network.withNode network.Nodes[0].Name faster),
            fun slow fast ->
                slow.Completed
                |> Seq.forall (fun id -> fast.DepartureOf id <= slow.DepartureOf id)
        )

    let shape =
        NetworkShape.Any.WithTopology(Topology.FeedForward).WithFeatures(Features.None).WithServers(1)

    match law.Refute shape with
    | null -> printfn "It holds."
    | counterexample -> printfn "%O" counterexample
