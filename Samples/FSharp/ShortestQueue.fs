/// A claim about means, and its converse.
module Samples.ShortestQueue

open FsCheck.FSharp
open PureQueue
open PureQueue.FSharp

let run () =
    let atRandom = Router.probabilistic [ "A", 0.5; "B", 0.5 ]
    let toShortest = Router.loadBalancing TieBreak.Random [ "A"; "B" ]

    let model router percent =
        let door =
            Node.named "Door"
            |> Node.withArrivals (Distribution.exponential (float percent / 50.0))
            |> Node.withService (Distribution.deterministic 0.0)
            |> Node.withRouting router

        let desk name =
            Node.named name |> Node.withService (Distribution.exponential 1.0)

        Network.ofNodes [ door; desk "A"; desk "B" ]

    let beats name winner loser =
        Claim.lowersMean name (Network.withNode "Door" (Node.withRouting winner)) Summary.meanTimeInSystem
        |> Claim.testWith 8 0 (Gen.choose (20, 90) |> Gen.map (model loser) |> Family.ofGen)
        |> printfn "%O"

    beats "The shortest queue beats random routing" toShortest atRandom
    beats "Random routing beats the shortest queue" atRandom toShortest
