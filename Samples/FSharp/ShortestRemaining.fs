/// A theorem about every path.
module Samples.ShortestRemaining

open PureQueue
open PureQueue.FSharp
open PureQueue.Properties

let run () =
    let present date history =
        float (History.at (date + 1e-9) history).Customers.Present

    let oneServer =
        NetworkShape.any
        |> NetworkShape.withNodes 1 1
        |> NetworkShape.withTopology Topology.Line
        |> NetworkShape.withServers 1
        |> NetworkShape.withFeatures (Features.Batches ||| Features.Disciplines)

    Law.ofComparison
        "SRPT never has more present"
        (Network.mapNodes (Node.withDiscipline Discipline.ShortestRemaining))
        (fun other srpt ->
            other.Steps
            |> Seq.map _.After.Time
            |> Seq.forall (fun date -> present date srpt |> Expect.atMost "present" (present date other)))
    |> Law.test (Family.ofShape oneServer)
    |> printfn "%O"
