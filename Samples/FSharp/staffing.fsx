// How many agents answer 80% of calls within 20 seconds?
// Build the samples once with `dotnet build -c Release`, and then: dotnet fsi Samples/FSharp/staffing.fsx
// With the packages installed, the next four lines become one: #r "nuget: PureQueue.FSharp"
#I "bin/Release/net10.0"
#r "PureQueue.Kernel.dll"
#r "PureQueue.dll"
#r "PureQueue.FSharp.dll"

open PureQueue
open PureQueue.FSharp

let agents =
    Node.named "Agents"
    |> Node.withArrivals (Distribution.exponentialWithMean 20.0)
    |> Node.withService (Distribution.exponentialWithMean 180.0)

let result =
    Network.ofNodes [ agents ]
    |> Experiment.create (Stop.atTime 100_000.0)
    |> Experiment.withWarmUp 2_000.0
    |> Experiment.withTargetWait 20.0
    |> Experiment.withSweep "Agents.servers" [ 10.0 .. 14.0 ]
    |> Experiment.withGoalAtLeast "Agents.servedWithin" 0.8
    |> Experiment.run

printfn "%O" result.Goal
