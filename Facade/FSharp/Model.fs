namespace PureQueue.FSharp

open System
open System.Collections.Generic
open PureQueue

/// The kinds of servers.
[<RequireQualifiedAccess>]
module Servers =
    /// As many servers as there are customers.
    let infinite = Servers.Infinite

    /// Processors shared by up to a limit of customers, or by all.
    let processorSharing (limit: int option) threshold =
        Servers.ProcessorSharing(defaultArg limit Servers.Unlimited, threshold)

    /// Levels of servers from time 0, each as its end and its count. They repeat, unless the last end is infinity.
    let staffing (preemption: Preemption option) (levels: (float * int) seq) =
        Servers.Staffing(Seq.map fst levels, Seq.map snd levels, Option.toNullable preemption)

    /// Shifts that repeat after an offset, each as its end and its count.
    let schedule (preemption: Preemption option) offset (shifts: (float * int) seq) =
        Servers.Schedule(Seq.map fst shifts, Seq.map snd shifts, offset, Option.toNullable preemption)

    /// Slots that repeat after an offset, each as its date and its size.
    let slotted offset (slots: (float * int) seq) =
        Servers.Slotted(Seq.map fst slots, Seq.map snd slots, offset)

    /// Slots against whose sizes those still in service count.
    let capacitated (preemption: Preemption option) offset (slots: (float * int) seq) =
        Servers.Slotted(Seq.map fst slots, Seq.map snd slots, offset, true, Option.toNullable preemption)

/// Disciplines of your own. The built-in ones are Discipline.Fifo, Lifo, Random, ShortestFirst and ShortestRemaining.
[<RequireQualifiedAccess>]
module Discipline =
    /// A pure function of those who wait with the best priority, in their order of entry.
    let custom (choose: Context -> IReadOnlyList<CustomerView> -> Turn) =
        Discipline.Custom(fun context waiting -> choose context waiting)

    /// The same, with each customer's work drawn on entering, so that the function can read it.
    let customByWork (choose: Context -> IReadOnlyList<CustomerView> -> Turn) =
        Discipline.CustomByWork(fun context waiting -> choose context waiting)

/// The chance that an outside arrival declines to join.
[<RequireQualifiedAccess>]
module Baulking =
    /// The probabilities with 0, 1, 2, ... present. The last one repeats.
    let table (probabilities: float seq) =
        Baulking.Table(Array.ofSeq probabilities)

    /// A pure function that gives the probability.
    let custom (probability: Context -> float) = Baulking.Custom probability

/// Nodes. Each function gives a changed copy.
[<RequireQualifiedAccess>]
module Node =
    /// A node with one server, unlimited waiting room and no arrivals.
    let named name = Node.Named name

    /// A class's service times here, if it has any.
    let service className (node: Node) =
        Option.ofObj (node.SettingsFor className).Service

    /// With a fixed number of servers.
    let withServers (count: int) (node: Node) = node.WithServers count

    /// With servers of any kind.
    let withServersOf (servers: Servers) (node: Node) = node.WithServers servers

    /// With limited waiting room.
    let withQueueCapacity (capacity: int) (node: Node) = node.WithQueueCapacity capacity

    /// The waiting room, if it is limited.
    let queueCapacity (node: Node) = Option.ofNullable node.QueueCapacity

    /// With another order of service.
    let withDiscipline discipline (node: Node) = node.WithDiscipline discipline

    /// With customers of better priority displacing those in service.
    let withPriorityPreemption (preemption: Preemption) (node: Node) = node.WithPriorityPreemption preemption

    /// With a pure function that picks one of the free servers.
    let withServerChoice (choose: Context -> IReadOnlyList<int> -> int) (node: Node) =
        node.WithServerChoice(Func<_, _, _> choose)

    /// With arrivals from outside, at these gaps.
    let withArrivals (gaps: Distribution) (node: Node) = node.WithArrivals gaps

    /// With each arrival bringing a batch.
    let withBatch (sizes: Distribution) (node: Node) = node.WithBatch sizes

    /// With these service times.
    let withService (times: Distribution) (node: Node) = node.WithService times

    /// With a router for those who have been served.
    let withRouting (router: Router) (node: Node) = node.WithRouting router

    /// With outside arrivals who may decline to join.
    let withBaulking (baulking: Baulking) (node: Node) = node.WithBaulking baulking

    /// With customers who renege after waiting this long.
    let withPatience (times: Distribution) (node: Node) = node.WithPatience times

    /// With a router for those who renege.
    let withJockeying (router: Router) (node: Node) = node.WithJockeying router

    /// With a probability of becoming each of these classes after service.
    let withClassChange (changes: (string * float) seq) (node: Node) =
        node.WithClassChange [ for name, probability in changes -> struct (name, probability) ]

    /// With customers who enter at time 0.
    let withInitial count (node: Node) = node.WithInitial count

    /// With its own arrivals being of these classes, each with its probability.
    let withMix (shares: (string * float) seq) (node: Node) =
        node.WithMix [| for name, probability in shares -> struct (name, probability) |]

    /// With each service taking these units. The node then has infinitely many servers, unless it is given some.
    let withNeeds (needs: Need seq) (node: Node) = node.WithNeeds needs

    /// With other service times for whoever takes a unit of these pools.
    let withServiceByPool (times: (string * Distribution) seq) (node: Node) =
        node.WithServiceByPool [ for pool, time in times -> struct (pool, time) ]

    /// With the server, and the units for a service, kept busy for this time after the customer has gone.
    let withWrapUp (times: Distribution) (node: Node) = node.WithWrapUp times

    /// With servers that must be set up.
    let withSetup (setup: Setup) (node: Node) = node.WithSetup setup

    /// With servers that fail.
    let withBreakdowns (breakdowns: Breakdowns) (node: Node) = node.WithBreakdowns breakdowns

    /// With each server taking a batch.
    let withServeTogether (batching: Batching) (node: Node) = node.WithServeTogether batching

    /// With a router for those who find no room.
    let withWhenFull (router: Router) (node: Node) = node.WithWhenFull router

    /// With settings for one class alone, as in forClass "Urgent" (withArrivals gaps >> withService times).
    let forClass (className: string) (configure: Node -> Node) (node: Node) = node.ForClass(className, configure)

/// Classes of customers.
[<RequireQualifiedAccess>]
module CustomerClass =
    /// A class of priority 0.
    let named name = CustomerClass.Named name

    /// With another priority. The lowest number is served first.
    let withPriority priority (cls: CustomerClass) = cls.WithPriority priority

    /// With another weight at sharing nodes.
    let withWeight weight (cls: CustomerClass) = cls.WithWeight weight

    /// With a number that is drawn once for each customer who arrives in this class.
    let withAttribute name value (cls: CustomerClass) = cls.WithAttribute(name, value)

    /// With a route that replaces the nodes' routing.
    let withRoute (route: Route) (cls: CustomerClass) = cls.WithRoute route

    /// With customers becoming another class after waiting for a time.
    let withChangeWhileWaiting toClass after (cls: CustomerClass) =
        cls.WithChangeWhileWaiting(toClass, after)

/// Networks. Each function gives a changed copy.
[<RequireQualifiedAccess>]
module Network =
    /// A network of these nodes.
    let ofNodes (nodes: Node seq) = Network.Of nodes

    /// The model in a JSON or YAML file, or all its errors.
    let read path : Result<Network, Problem list> =
        Attempt.input (fun () -> ModelFile.Read path)

    /// The model in JSON or YAML text, or all its errors.
    let parse text : Result<Network, Problem list> =
        Attempt.input (fun () -> ModelFile.Parse text)

    /// Writes a model to a file as JSON.
    let write path network : Result<unit, Problem list> =
        Attempt.input (fun () -> ModelFile.Write(network, path))

    /// With one number changed, which is named by its keys in a model file.
    let set path value network = ModelFile.Set(network, path, value)

    /// The errors of a model, or else its warnings.
    let check (network: Network) = List.ofSeq (network.Check())

    /// With a title.
    let withName (name: string) (network: Network) = network.WithName name

    /// With a name for its unit of time, for pages and logs.
    let withTimeUnit (timeUnit: string) (network: Network) = network.WithTimeUnit timeUnit

    /// With these classes.
    let withClasses (classes: CustomerClass seq) (network: Network) =
        network.WithClasses(Array.ofSeq classes)

    /// With these pools.
    let withPools (pools: Pool seq) (network: Network) = network.WithPools(Array.ofSeq pools)

    /// With a factor on its arrival rates, which is drawn once a run.
    let withDemand (demand: Distribution) (network: Network) = network.WithDemand demand

    /// With a number that is drawn once for each customer.
    let withAttribute name value (network: Network) = network.WithAttribute(name, value)

    /// With one node changed.
    let withNode name (change: Node -> Node) (network: Network) = network.WithNode(name, change)

    /// With every node changed.
    let mapNodes (change: Node -> Node) (network: Network) =
        network.WithNodes(Seq.map change network.Nodes)

    /// With a limit on the customers present.
    let withSystemCapacity (capacity: int) (network: Network) = network.WithSystemCapacity capacity

    /// With another policy for simultaneous events.
    let withTies policy (network: Network) = network.WithTies policy

    /// With every date rounded to a grid.
    let withTimeResolution (step: float) (network: Network) = network.WithTimeResolution step

    /// With each node's routing replaced by its row of probabilities.
    let withTransitionMatrix (rows: float list list) (network: Network) =
        network.WithTransitionMatrix(List.map Seq.ofList rows)

    /// The exact long-run figures, or why there are none: the model has errors, or theory does not cover it.
    let solve network : Result<Solution, string> =
        Attempt.run (fun () -> Theory.Solve network)
        |> Result.bind (fun solution ->
            match solution.Reason with
            | Null -> Ok solution
            | NonNull reason -> Error reason)
