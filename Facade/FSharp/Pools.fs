namespace PureQueue.FSharp

open PureQueue

/// Stocks of like units, which services take and give back.
[<RequireQualifiedAccess>]
module Pool =
    /// A pool of so many units.
    let create name (size: int) = Pool.Named(name).WithSize size

    /// A pool with levels from time 0, each as its end and its count. They repeat, unless the last end is infinity.
    let staffed name (levels: (float * int) seq) =
        Pool.Named(name).WithSize(Servers.Staffing(Seq.map fst levels, Seq.map snd levels))

    /// With its units going first to these nodes and classes.
    let withPrefers (names: string seq) (pool: Pool) = pool.WithPrefers(Array.ofSeq names)

/// What a service takes from the pools.
[<RequireQualifiedAccess>]
module Need =
    /// One unit of this pool.
    let one (pool: string) = Need.Of pool

    /// One unit of any of these pools.
    let anyOf choice (pools: string seq) =
        Need.Of(Array.ofSeq pools).WithChoice choice

    /// For so many units, all from one pool.
    let withCount count (need: Need) = need.WithCount count

    /// With the units kept until the customer leaves one of these nodes, which may include Network.Exit.
    let until (nodes: string seq) (need: Need) = need.WithUntil(Array.ofSeq nodes)
