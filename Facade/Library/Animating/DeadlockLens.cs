namespace PureQueue;

/// <summary>Follows any deadlock for a <see cref="Camera"/>. Finding one is dear, so it looks only where it must.</summary>
internal sealed class DeadlockLens
{
    private const int MostLines = 8;

    private DeadlockShot last = new([], []);

    public DeadlockShot? ShootIfChanged(State state, bool isEvent, ImmutableArray<Happening> happenings)
    {
        if (isEvent && !MayHaveChanged(state, happenings))
            return null;
        var before = last;
        last = state.FindDeadlock() is { } found ? ShotOf(found, state.Plan) : new([], []);
        return last.Nodes.SequenceEqual(before.Nodes) && last.Lines.SequenceEqual(before.Lines) ? null : last;
    }

    private static DeadlockShot ShotOf(Deadlock deadlock, Plan plan)
    {
        var lines = deadlock.Lines.Take(MostLines + 1).Select((line, i) => i < MostLines ? line : "and more");
        return new([.. deadlock.Nodes.Select(name => plan.IndexOf(name))], [.. lines]);
    }

    /// <summary>No event ends a deadlock, but one may draw more nodes or more of the blocked into it.</summary>
    private bool MayHaveChanged(State state, ImmutableArray<Happening> happenings)
    {
        if (last.Nodes.Count > 0 && happenings.Any(happening => happening.Kind == HappeningKind.Blocked))
            return true;
        var drawn = Enumerable.Range(0, Math.Min(state.Nodes.Count, Camera.MostDrawn));
        var touched = happenings.Select(happening => state.Plan.IndexOf(happening.Customer.Node));
        return drawn.Concat(touched).Except(last.Nodes).Any(node => Deadlock.IsAt(state, node));
    }
}
