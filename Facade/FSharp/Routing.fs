namespace PureQueue.FSharp

open PureQueue

/// Routers, which pick where a customer goes next.
[<RequireQualifiedAccess>]
module Router =
    /// Everyone leaves.
    let leave = Router.Leave

    /// Everyone goes to this node.
    let toNode node = Router.To node

    /// To each node with its probability. The remainder leaves.
    let probabilistic (targets: (string * float) seq) =
        Router.Probabilistic [| for node, probability in targets -> struct (node, probability) |]

    /// To the node with the fewest waiting.
    let shortestQueue tieBreak (nodes: string seq) = Router.ShortestQueue(nodes, tieBreak)

    /// To the node with the fewest present.
    let loadBalancing tieBreak (nodes: string seq) = Router.LoadBalancing(nodes, tieBreak)

    /// That router of the two above, looking at only so many of its nodes, drawn at random.
    let withSample count (router: Router) = router.WithSample count

    /// A part for each of these nodes, which meet at the join. Without a quorum all must, and the list may be
    /// multiplied by a draw.
    let fork join (quorum: int option) (copies: Distribution option) (nodes: string seq) : Router =
        let all = Router.Fork(nodes, join)

        let some =
            quorum
            |> Option.fold (fun (fork: ForkRouter) count -> fork.WithQuorum count) all

        copies |> Option.fold (fun (fork: ForkRouter) draw -> fork.WithCopies draw) some :> Router

    /// To each of these in turn. The list may include Network.Exit.
    let cycle (nodes: string seq) = Router.Cycle(Array.ofSeq nodes)

    /// To the first of these on a customer's first use, to the second on their next, and so on. The last repeats.
    let byVisits (nodes: string seq) = Router.ByVisits(Array.ofSeq nodes)

    /// A pure function that gives a node's name, or none to leave.
    let custom (choose: Context -> string option) =
        Router.Custom(fun context -> choose context |> Option.defaultValue Network.Exit)

/// Routes, which list the nodes that a customer visits after their first.
[<RequireQualifiedAccess>]
module Route =
    /// These nodes in order.
    let through (steps: string seq) = Route.Process(Array.ofSeq steps)

    /// With one step of a process, from 0, having service times of its own.
    let withService step times (route: Route) = route.WithService(step, times)

    /// These sets of nodes in order.
    let flexible rule choice (steps: string list list) =
        Route.Flexible(List.map Seq.ofList steps, rule, choice)

    /// A list of nodes that a pure function gives each customer on arrival.
    let custom (steps: Context -> string list) =
        Route.Custom(fun context -> Seq.ofList (steps context))

    /// A list of sets that a pure function gives each customer on arrival.
    let customFlexible rule choice (steps: Context -> string list list) =
        Route.CustomFlexible((fun context -> steps context |> Seq.map Seq.ofList), rule, choice)
