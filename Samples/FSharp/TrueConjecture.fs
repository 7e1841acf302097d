/// A conjecture that survives.
module Samples.TrueConjecture

open PureQueue
open PureQueue.FSharp
open PureQueue.Properties

let run () =
    let overtakes (history: History) =
        let leavers =
            history.Records
            |> Seq.choose (function
                | SentTo _ -> None
                | record -> Some record.Id)

        leavers |> Seq.pairwise |> Seq.exists (fun (first, second) -> second < first)

    let shape =
        NetworkShape.Any.WithTopology(Topology.Line).WithServers(1).WithFeatures(Features.GeneralTimes)

    match Law.OfRun("Nobody overtakes in a line of single servers", overtakes >> not).Refute shape with
    | null -> printfn "It holds on 200 networks."
    | counterexample -> printfn "%O" counterexample
