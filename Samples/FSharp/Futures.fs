/// One run, piped into several futures.
module Samples.Futures

open PureQueue
open PureQueue.FSharp

let run () =
    let desk =
        Node.named "Desk"
        |> Node.withArrivals (Distribution.exponential 0.9)
        |> Node.withService (Distribution.exponential 1.0)

    let noon = Network.ofNodes [ desk ] |> Run.start 1 |> Run.until 240.0

    let show name run =
        let wait = run |> Run.until 480.0 |> Run.summary |> Summary.figure "Desk" _.MeanWait
        printfn "%s: %.1f" name (defaultArg wait nan)

    noon |> show "As it is"

    noon
    |> Run.mapNetwork (Network.withNode "Desk" (Node.withServers 2))
    |> show "A second server"

    noon |> Run.reseed 2 |> show "Another afternoon"

    match
        noon
        |> Snapshot.save "noon.snapshot"
        |> Result.bind (fun () -> Snapshot.load "noon.snapshot")
    with
    | Ok saved -> saved |> show "From a file"
    | Error problems -> printfn "%A" problems
