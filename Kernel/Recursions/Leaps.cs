namespace PureQueue;

/// <summary>
/// Takes a run on by recursions, in windows that are small enough to stay in the processor's cache. It stops before a
/// tie, a failure or the stop, all of which are the transitions' to decide.
/// </summary>
internal sealed class Leaps(Sections sections, Window window, IWindowObserver observer) : IShortcut
{
    private const int LeastWindowSize = 2048;
    private const int SizePerNode = 16;

    // A window may come out this many times as large as it was meant to.
    private const int MostOvershoot = 4;

    // The transitions carry out this many events in the time that it takes to hand over.
    private const int FewEvents = 64;

    // A window holds each customer several times over, so a vast queue takes less memory in a state.
    private const int MostPresent = 200_000;

    private const int EventsBetweenPolls = 1 << 16;

    // How far the run has come. Nobody is present in it, since they are in the window.
    private State reached = null!;
    private EventCounts counts;
    private long respite;

    private Ledger Ledger => window.Ledger;

    public Leap From(State state, EventCounts before, StopCheck check, Func<double, bool> goesOn)
    {
        counts = before;
        if (state.Census.Present <= MostPresent && !state.IsExhausted)
        {
            window.Fit(sections);
            window.Load(state);
            reached = state;
            Advance(state, check, goesOn);
        }

        // Where leaps are too short to pay for handing over, they are tried ever more seldom.
        var gained = counts.All - before.All;
        var hasPaid = gained > FewEvents + state.Census.Present + state.Plan.Nodes.Length;
        respite = hasPaid ? 1 : 4 * respite + FewEvents;
        return new(gained > 0 ? window.Unload(Emptied(reached)) : state, counts, respite);
    }

    private static State Emptied(State state) =>
        State.Unstarted(state.Plan) with
        {
            Time = state.Time,
            Census = state.Census,
            Chance = state.Chance,
        };

    private void Advance(State state, StopCheck check, Func<double, bool> goesOn)
    {
        var firstGap = Math.Max(state.NextDate - state.Time, 1e-9 * (1 + state.Time));
        var stride = new Stride(state.Time, FewEvents * firstGap, Math.Min(check.TimeLimit, double.MaxValue));
        var pollAt = counts.All + EventsBetweenPolls;
        while (!stride.IsOver && reached.Census.Present <= MostPresent)
        {
            Try(ref stride, check);
            if (counts.All < pollAt)
                continue;
            pollAt = counts.All + EventsBetweenPolls;
            if (!goesOn(check.Progress(reached.Time, reached.Census)))
                return;
        }
    }

    /// <summary>Sweeps a window, and keeps it or else shortens it.</summary>
    private void Try(ref Stride stride, StopCheck check)
    {
        var size = Math.Max(LeastWindowSize, SizePerNode * window.Stations.Length + reached.Census.Present);
        window.Sweep(stride.From, stride.Until, reached.Census, MostOvershoot * size);
        if (Ledger.IsOverfull)
        {
            stride.Halve();
        }
        else if (Ledger.FirstDoubt < stride.Until)
        {
            stride.EndAt(Ledger.FirstDoubt);
        }
        else if (!MayEnd(check))
        {
            Keep();
            stride.MoveOn(growth: size / (1.0 + Ledger.Size));
        }
        else if (Ledger.Events > FewEvents)
        {
            stride.Halve();
        }
        else
        {
            stride.EndAt(stride.From);
        }
    }

    /// <summary>
    /// Whether the run may have met its stop, or the limit on customers present, within the last sweep.
    /// </summary>
    private bool MayEnd(StopCheck check) =>
        check.IsCountReached(Ledger.Census)
        || reached.Census.Present + Ledger.Arrived > reached.Plan.MaxPresent
        || (check.WatchesExhaustion && !window.GoesOn);

    private void Keep()
    {
        if (Ledger.Events == 0)
            return;
        observer.See(window);
        window.Keep();

        // Each pick among several events would have taken one of the counted draws.
        var chance = reached.Chance;
        chance.Counter += Ledger.TiedTicks;
        reached = reached with { Time = Ledger.LastEvent, Census = Ledger.Census, Chance = chance };
        counts = new(counts.All + Ledger.Events, counts.Tied + Ledger.TiedTicks, SinceClockMoved: 0);
    }
}
