namespace PureQueue.FSharp

open System
open PureQueue

/// States, and the pure functions between them.
[<RequireQualifiedAccess>]
module State =
    /// The state at time 0 with the keyed source and this seed.
    let initial (seed: int) network = State.Initial(network, seed)

    /// The state at time 0 with any source.
    let initialFrom source network = State.Begin(network, source).After

    /// The next step; none if no event is scheduled.
    let step (state: State) =
        if Double.IsFinite state.NextDate then
            Some(state.Step())
        else
            None

    /// The steps from a state on, made as they are asked for.
    let steps (state: State) = state.Steps()

    /// The state and all that follow it, made as they are asked for.
    let unfold (state: State) =
        Seq.append [ state ] (state.Steps() |> Seq.map _.After)

    /// The records written from a state on, made as they are asked for. They end when nothing more can happen to
    /// anyone.
    let records (state: State) =
        state.Steps()
        |> Seq.takeWhile (fun step -> not step.Before.IsExhausted)
        |> Seq.collect _.Records

    /// The events due next.
    let due (state: State) = List.ofSeq state.Due

    /// Carries out the due event of your choice.
    let apply event (state: State) = state.Apply event

    /// The node of this name.
    let node name (state: State) = state.Node name

    /// The pool of this name.
    let pool name (state: State) = state.Pool name

    /// The largest deadlock, if there is one.
    let deadlock (state: State) = Option.ofObj (state.FindDeadlock())

    /// The state under a changed model.
    let changeNetwork network (state: State) = state.ChangeNetwork(network).After

    /// The same state with a future of its own. What has been drawn stands.
    let reseed (seed: int) (state: State) = state.Reseed seed
