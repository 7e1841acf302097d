namespace PureQueue;

/// <summary>What a server can be doing apart from serving a customer.</summary>
internal enum Activity
{
    WrapUp,
    Setup,
    Down,

    /// <summary>
    /// Nothing for a customer who holds it: it is down, or its time counts for another of their batch.
    /// </summary>
    None,
}

/// <summary>An unbroken time for which a server did something other than serving.</summary>
/// <param name="Activity">What it did.</param>
/// <param name="Node">Its node.</param>
/// <param name="Class">The class for which it did so. Time down is put under the first.</param>
/// <param name="Seat">The server, or <see cref="Crew.NoSeat"/>.</param>
/// <param name="OffDutyAt">The date from which it works overtime.</param>
/// <param name="From">When the spell began.</param>
/// <param name="To">When it ended.</param>
internal readonly record struct ServerSpell(
    Activity Activity,
    int Node,
    int Class,
    int Seat,
    double OffDutyAt,
    double From,
    double To
)
{
    /// <summary>
    /// How it changes the time for which servers were busy, beside the time for which customers held them.
    /// </summary>
    public int Sign =>
        Activity switch
        {
            Activity.Down => 0,
            Activity.None => -1,
            _ => 1,
        };

    public static ServerSpell Of(Activity activity, int node, Stint stint, double from, double to) =>
        new(activity, node, stint.Visit.Class, stint.Seat, stint.OffDutyAt, from, to);

    public static ServerSpell Down(int node, Machine machine, double to) =>
        new(Activity.Down, node, Class: 0, machine.Seat, double.PositiveInfinity, machine.Outage!.Since, to);

    /// <summary>The time for which someone held a server that counts for another of their batch.</summary>
    public static ServerSpell Shared(in Note note) =>
        new(Activity.None, note.Node, note.Class, Crew.NoSeat, double.PositiveInfinity, note.WaitEnd, note.Date);

    /// <summary>The spells that are under way, as if they ended now.</summary>
    public static IEnumerable<ServerSpell> UnderWay(State state) =>
        state
            .Plan.Nodes.Where(node => !state.Calendar.At(node.Index).Attachments.IsEmpty)
            .SelectMany(node => At(node.Index, state));

    private static IEnumerable<ServerSpell> At(int node, State state)
    {
        var here = state.Calendar.At(node);
        foreach (var wrapUp in here.WrapUps.Items().Where(wrapUp => wrapUp.Left is null))
            yield return Of(Activity.WrapUp, node, wrapUp.Stint, wrapUp.Since, state.Time);
        foreach (var stall in here.Stalls.Items().Where(stall => stall.IsSettingUp))
            yield return Of(Activity.Setup, node, stall.Stint, stall.Stint.Start, state.Time);
        foreach (var machine in here.Machines.All.Items().Where(machine => machine.Outage is not null))
        {
            yield return Down(node, machine, state.Time);
            if (machine.Duty == Duty.Blocked)
                yield return Of(Activity.None, node, machine.Stint!, machine.Outage!.Since, state.Time);
        }
    }
}
