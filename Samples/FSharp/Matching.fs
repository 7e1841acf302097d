/// Active patterns over events and records.
module Samples.Matching

open PureQueue
open PureQueue.FSharp

let run () =
    let triage =
        Node.named "Doctor"
        |> Node.withService (Distribution.deterministic 4.0)
        |> Node.withPriorityPreemption Preemption.Resume
        |> Node.forClass "Routine" (Node.withArrivals (Distribution.dates [ 1.0 ]))
        |> Node.forClass "Urgent" (Node.withArrivals (Distribution.dates [ 2.0 ]))

    let network =
        Network.ofNodes [ triage ]
        |> Network.withClasses
            [
                CustomerClass.named "Urgent"
                CustomerClass.named "Routine" |> CustomerClass.withPriority 1
            ]

    for step in network |> State.initial 0 |> State.steps do
        match step with
        | Step(Arrival(node, cls)) -> printfn "%s comes to %s" cls node
        | _ -> ()

        for record in step.Records do
            match record with
            | Served visit -> printfn "%s is served after %.0f" record.Class visit.Wait
            | Interrupted _ -> printfn "%s is interrupted" record.Class
            | _ -> ()

    let summary = network |> Summary.ofRun 0 (Stop.atTime 10.0)

    printfn "%A" (summary |> Summary.figure "Doctor" _.Utilisation)
