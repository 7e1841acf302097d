module Samples.Program

let samples =
    [
        "Blocking", Blocking.run
        "Matching", Matching.run
        "SharedAgents", SharedAgents.run
        "TrueConjecture", TrueConjecture.run
        "FalseConjecture", FalseConjecture.run
        "TieBreaking", TieBreaking.run
        "Futures", Futures.run
        "Policy", Policy.run
        "ShortestRemaining", ShortestRemaining.run
        "Overtaking", Overtaking.run
        "ShortestQueue", ShortestQueue.run
        "TandemOverflow", TandemOverflow.run
    ]

[<EntryPoint>]
let main names =
    // The samples write their files beside the program.
    System.Environment.CurrentDirectory <- System.AppContext.BaseDirectory

    match
        samples
        |> List.filter (fun (name, _) -> names.Length = 0 || Array.contains name names)
    with
    | [] ->
        eprintfn "Name any of these, or none to run them all: %s" (samples |> List.map fst |> String.concat " ")
        2
    | chosen ->
        for name, run in chosen do
            printfn "== %s" name
            run ()

        0
