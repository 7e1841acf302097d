namespace PureQueue;

/// <summary>Why a run moved to another state.</summary>
internal enum Cause
{
    Event,
    Start,
    Change,
    Closing,
    Reseed,
}

/// <summary>One way in which a state can move on.</summary>
internal abstract class Move(Cause cause)
{
    public static Move Start { get; } = new StartMove();

    /// <summary>The next event, picked by the tie policy.</summary>
    public static Move NextEvent { get; } = new NextEventMove();

    /// <summary>Nobody more comes from outside.</summary>
    public static Move CloseDoors { get; } = new ClosingMove();

    public Cause Cause { get; } = cause;

    /// <summary>
    /// One of the events due. For an end of service, a destination may be given in place of the routing.
    /// </summary>
    public static Move Event(Pick pick, int? destination = null) => new ChosenEventMove(pick, destination);

    /// <summary>A change of this state's model.</summary>
    /// <exception cref="InputException">The model has errors, or the change cannot apply.</exception>
    public static Move Change(State state, Network network)
    {
        ArgumentNullException.ThrowIfNull(state);
        var plan = new Plan(network, state.Source, state.Plan.Log, state.Plan.MaxPresent);
        var obstacles = ChangeObstacles.Of(state, plan);
        return obstacles.Count == 0 ? new ChangeMove(plan) : throw new InputException(obstacles);
    }

    /// <summary>The draws follow from another seed.</summary>
    public static Move Reseed(long seed) => new ReseedMove(seed);

    /// <summary>Another seed, from which the exponential times that began after a state are drawn again too.</summary>
    public static Move Split(long seed, State? origin) => new SplitMove(seed, origin);

    public abstract void ApplyTo(Draft draft);

    private sealed class StartMove() : Move(Cause.Start)
    {
        public override void ApplyTo(Draft draft) => draft.Begin();
    }

    private sealed class NextEventMove() : Move(Cause.Event)
    {
        public override void ApplyTo(Draft draft) => draft.CarryOut(draft.PickNext());
    }

    private sealed class ChosenEventMove(Pick pick, int? destination) : Move(Cause.Event)
    {
        public override void ApplyTo(Draft draft) => draft.CarryOut(pick, destination);
    }

    private sealed class ClosingMove() : Move(Cause.Closing)
    {
        public override void ApplyTo(Draft draft) => draft.CloseDoors();
    }

    private sealed class ReseedMove(long seed) : Move(Cause.Reseed)
    {
        public override void ApplyTo(Draft draft) => draft.Reseed(seed);
    }

    private sealed class SplitMove(long seed, State? origin) : Move(Cause.Reseed)
    {
        public override void ApplyTo(Draft draft)
        {
            draft.Reseed(seed);
            draft.ForgetEnds(origin);
        }
    }

    private sealed class ChangeMove(Plan plan) : Move(Cause.Change)
    {
        public override void ApplyTo(Draft draft) => draft.ChangeTo(plan);
    }
}
