namespace PureQueue.FSharp

open FsCheck
open PureQueue
open PureQueue.Properties

/// What generated networks are like. Each function gives a changed copy.
[<RequireQualifiedAccess>]
module NetworkShape =
    /// Up to four nodes with any of the features, and none of the additions.
    let any = NetworkShape.Any

    /// With only these features allowed.
    let withFeatures features (shape: NetworkShape) = shape.WithFeatures features

    /// With these additions allowed too.
    let withAdditions additions (shape: NetworkShape) = shape.WithAdditions additions

    /// With these features in every network.
    let requiring (features: Features) (shape: NetworkShape) = shape.Requiring features

    /// With these additions in every network.
    let requiringAdditions (additions: Additions) (shape: NetworkShape) = shape.Requiring additions

    /// With another topology.
    let withTopology topology (shape: NetworkShape) = shape.WithTopology topology

    /// With a range for the number of nodes.
    let withNodes least most (shape: NetworkShape) = shape.WithNodes(least, most)

    /// With at most so many servers at each node.
    let withServers most (shape: NetworkShape) = shape.WithServers most

    /// With a range for each node's load.
    let withLoad least most (shape: NetworkShape) = shape.WithLoad(least, most)

    /// With each trial run for so many events.
    let withEvents events (shape: NetworkShape) = shape.WithEvents events

/// The models on which a claim is tried.
[<RequireQualifiedAccess>]
module Family =
    /// Random networks of a shape.
    let ofShape (shape: NetworkShape) = ModelFamily.Of shape

    /// The models of an FsCheck generator.
    let ofGen (networks: Gen<Network>) = ModelFamily.Of networks

    /// These models in turn, each time with another seed.
    let ofList (networks: Network seq) = ModelFamily.Of networks

    /// One model, each time with another seed.
    let ofNetwork (network: Network) = ofList [ network ]

    /// With the customers of a log in place of the models' own.
    let withLog log (family: ModelFamily) = family.WithLog log

    /// With a generated log for each trial.
    let withLogs logs (family: ModelFamily) = family.WithLogs logs

    /// With each trial run for so many events.
    let withEvents events (family: ModelFamily) = family.WithEvents events

    /// With the models left as they are in a counterexample.
    let keepingModels (family: ModelFamily) = family.KeepingModels()

/// Claims about every run.
[<RequireQualifiedAccess>]
module Law =
    /// About every state.
    let ofState name (holds: State -> bool) = Law.OfState(name, holds)

    /// About every step.
    let ofStep name (holds: Transition -> bool) = Law.OfStep(name, holds)

    /// About every run as a whole.
    let ofRun name (holds: History -> bool) = Law.OfRun(name, holds)

    /// About a model and a changed one.
    let ofComparison name (change: Network -> Network) (holds: History -> History -> bool) =
        Law.OfComparison(name, change, holds)

    /// About a model and an unrelated rival, to which the same customers come.
    let ofSameCustomers name (rival: Network -> Network) (holds: History -> History -> bool) =
        Law.OfSameCustomers(name, rival, holds)

    /// That all of these hold.
    let all (laws: Law seq) = Law.All(Array.ofSeq laws)

    /// For those networks alone that meet a condition.
    let where (applies: Network -> bool) (law: Law) = law.When applies

    /// The counterexample in one trial, if it is one.
    let check trial (law: Law) = Option.ofObj (law.Check trial)

    /// The verdict on 200 trials of a family.
    let test (family: ModelFamily) (law: Law) = law.Test family

    /// The verdict on so many trials, which follow from a seed.
    let testWith trials (seed: int) (family: ModelFamily) (law: Law) = law.Test(family, trials, uint64 seed)

    /// As an FsCheck property.
    let toProperty (shape: NetworkShape) (law: Law) = law.ToProperty shape

/// Parts of a law that say what broke it. Join them with && only.
[<RequireQualifiedAccess>]
module Expect =
    /// That something is true of each of these customers.
    let ofEach (holds: int64 -> bool) (customers: int64 seq) = Expect.OfEach(customers, holds)

    /// That a figure is at most a bound, but for rounding.
    let atMost figure (bound: float) (value: float) = Expect.AtMost(figure, value, bound)

    /// That a figure equals another, but for rounding.
    let equal figure (other: float) (value: float) = Expect.Equal(figure, value, other)

/// Claims about means and distributions.
[<RequireQualifiedAccess>]
module Claim =
    let private nullable (figure: Summary -> float option) =
        System.Func<_, _>(figure >> Option.toNullable)

    /// That a figure's mean is at most a bound.
    let meanAtMost name figure (bound: Network -> float) =
        Claim.MeanAtMost(name, nullable figure, bound)

    /// That a figure's mean is within a share of a value.
    let meanNear name figure within (value: Network -> float) =
        Claim.MeanNear(name, nullable figure, value, within)

    /// That a change of model does not raise a figure's mean.
    let lowersMean name (change: Network -> Network) figure =
        Claim.LowersMean(name, change, nullable figure)

    /// That a change of model lowers a figure in distribution.
    let lowersDistribution name (change: Network -> Network) figure =
        Claim.LowersDistribution(name, change, nullable figure)

    /// That the number present settles.
    let stable name = Claim.Stable name

    /// For those networks alone that meet a condition.
    let where (applies: Network -> bool) (claim: Claim) = claim.When applies

    /// About runs until this time, with this warm-up.
    let over until warmUp (claim: Claim) = claim.Over(until, warmUp)

    /// About runs that measure more.
    let measuring (change: SimulationOptions -> SimulationOptions) (claim: Claim) = claim.Measuring change

    /// With so many runs of each model at first.
    let withRuns runs (claim: Claim) = claim.WithRuns runs

    /// With another bound on the chance of a false refutation.
    let withRisk risk (claim: Claim) = claim.WithRisk risk

    /// The verdict on 20 models of a family.
    let test family (claim: Claim) = claim.Test family

    /// The verdict on so many models, which follow from a seed.
    let testWith models (seed: int) family (claim: Claim) = claim.Test(family, models, uint64 seed)

/// Trials on which a law is broken.
[<RequireQualifiedAccess>]
module Counterexample =
    /// The step, customer or figure that broke it, if that is known.
    let reason (found: Counterexample) = Option.ofObj found.Reason

    /// The customer who broke it, if that is known.
    let customer (found: Counterexample) = Option.ofNullable found.Customer

    /// What the law or the run threw, if that is how it failed.
    let error (found: Counterexample) = Option.ofObj found.Error

    /// Writes its model as a file.
    let saveModel path (found: Counterexample) : Result<unit, Problem list> =
        Attempt.input (fun () -> found.SaveModel path)

    /// Writes its run as a trace.
    let saveTrace path (found: Counterexample) : Result<unit, Problem list> =
        Attempt.input (fun () -> found.SaveTrace path)

/// The active pattern over verdicts.
[<AutoOpen>]
module Verdicts =
    /// The trials on which a claim held, or its counterexample, or why there is neither.
    let (|Held|Refuted|Inconclusive|) (verdict: Verdict) =
        match Option.ofObj verdict.Counterexample, Option.ofObj verdict.Doubt with
        | Some found, _ -> Refuted found
        | _, Some doubt -> Inconclusive doubt
        | _ -> Held verdict.Trials
