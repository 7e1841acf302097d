namespace PureQueue;

/// <summary>A customer who has a server, which is being set up for them or is down.</summary>
/// <param name="Stint">Their visit and their server. It starts when the set-up last went on.</param>
/// <param name="IsSetup">Whether a set-up has still to end. If not, their service was interrupted.</param>
/// <param name="Ends">When the set-up ends, unless it is paused.</param>
/// <param name="Left">What is left of it while it is.</param>
internal readonly record struct Stall(Stint Stint, bool IsSetup, Alarm Ends, double Left) : IComparable<Stall>
{
    public int Seat { get; init; } = Stint.Seat;

    public bool IsSettingUp => IsSetup && Ends.IsSet;

    public int CompareTo(Stall other) => Seat.CompareTo(other.Seat);
}

internal readonly record struct Stalls(Tree<Stall>? BySeat) : IAttachment;

internal static class StallsOfNodes
{
    extension(in NodeState node)
    {
        public Tree<Stall>? Stalls => node.Attachments.Or(new Stalls(null)).BySeat;

        public Stall StallAt(int seat) => node.Stalls.Find(default(Stall) with { Seat = seat })!.Value;
    }
}
