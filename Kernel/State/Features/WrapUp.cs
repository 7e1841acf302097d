namespace PureQueue;

/// <summary>A server, and the units for a service, that are still busy with a customer who has gone.</summary>
/// <param name="Number">Tells it from the others.</param>
/// <param name="Stint">The service.</param>
/// <param name="Since">When it began, or last went on.</param>
/// <param name="Ends">When it is over.</param>
/// <param name="Left">What is left of it while its server is down.</param>
internal readonly record struct WrapUp(long Number, Stint Stint, double Since, Alarm Ends, double? Left)
    : IComparable<WrapUp>
{
    public int CompareTo(WrapUp other) => Number.CompareTo(other.Number);
}

internal readonly record struct WrapUps(Tree<WrapUp>? UnderWay) : IAttachment;

internal static class WrapUpsOfNodes
{
    extension(in NodeState node)
    {
        public Tree<WrapUp>? WrapUps => node.Attachments.Or(new WrapUps(null)).UnderWay;

        public WrapUp WrapUpNumbered(long number) => node.WrapUps.Find(default(WrapUp) with { Number = number })!.Value;
    }
}
