/// A policy that builds its model afresh at every tick, functions and all.
module Samples.Policy

open PureQueue
open PureQueue.FSharp

let private gap (_: Context) = 2.0

let private model work servers =
    Node.named "Desk"
    |> Node.withServers servers
    |> Node.withArrivals (Distribution.custom gap)
    |> Node.withService (Distribution.custom (fun context -> work * context.Uniform()))
    |> Node.withRouting (Router.custom (fun _ -> None))
    |> List.singleton
    |> Network.ofNodes

let run () =
    let tick run time =
        let waiting = (run |> Run.state |> State.node "Desk").Waiting
        run |> Run.changeNetwork (model 5.0 (1 + waiting)) |> Run.until time

    let day = List.fold tick (model 5.0 1 |> Run.start 0) [ 1.0 .. 100.0 ]
    printfn "%d arrivals" (Run.state day).Customers.Arrived
    printfn "The same model: %b" (model 5.0 1 = model 5.0 1 && Distribution.custom gap = Distribution.custom gap)
    printfn "Another model: %b" (model 5.0 1 <> model 6.0 1)
