namespace PureQueue;

/// <summary>A way past many events that is quicker than carrying them out, and comes to the same figures.</summary>
internal interface IShortcut
{
    /// <summary>
    /// Goes as far as it can, which may be nowhere, and never as far as to meet a stop other than by time.
    /// </summary>
    /// <param name="state">Where to start.</param>
    /// <param name="before">The events so far.</param>
    /// <param name="check">The stop.</param>
    /// <param name="goesOn">Is told the share done now and then, and says whether to go on.</param>
    Leap From(State state, EventCounts before, StopCheck check, Func<double, bool> goesOn);
}

/// <summary>Where a shortcut has led.</summary>
/// <param name="State">The state after the last event that it passed.</param>
/// <param name="Counts">The events so far.</param>
/// <param name="Respite">How many events to carry out before it is tried again.</param>
internal readonly record struct Leap(State State, EventCounts Counts, long Respite);
