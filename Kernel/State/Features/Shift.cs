namespace PureQueue;

/// <summary>One crew's time on duty at a node.</summary>
/// <param name="ServersBefore">
/// The servers that the node had in earlier shifts, from which this one's are numbered on.
/// </param>
/// <param name="End">The date from which its servers work overtime.</param>
/// <param name="HighestSeat">The highest seat taken, from which numbering goes on after an infinite shift.</param>
internal sealed record Shift(long ServersBefore, double End, int HighestSeat = 0)
{
    /// <summary>The one shift of servers that are always there.</summary>
    public static Shift Endless { get; } = new(0, double.PositiveInfinity);
}

/// <summary>The shift that is on duty at a node. Its stints point to the same one.</summary>
internal readonly record struct CurrentShift(Shift Shift) : IAttachment;

internal static class ShiftOfNodes
{
    extension(in NodeState node)
    {
        public Shift Shift => node.Attachments.Or(new CurrentShift(Shift.Endless)).Shift;
    }
}
