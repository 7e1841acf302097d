namespace PureQueue;

/// <summary>When a node's custom discipline, which has held everyone back, is to be asked again.</summary>
internal readonly record struct Hold(Alarm Ends) : IAttachment;

internal static class HoldOfNodes
{
    extension(in NodeState node)
    {
        public Alarm HoldAlarm => node.Attachments.Or(new Hold(Alarm.Never)).Ends;
    }
}
