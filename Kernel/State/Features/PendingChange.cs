namespace PureQueue;

/// <summary>A change of class while waiting.</summary>
/// <param name="Alarm">When it happens.</param>
/// <param name="OtherClass">The class that it brings, and once it has, the class that it took away.</param>
/// <param name="Rounds">How often such times have been drawn in this visit, so that each round is fresh.</param>
internal readonly record struct PendingChange(Alarm Alarm, int OtherClass, long Rounds) : IAttachment
{
    public static PendingChange None => new(Alarm.Never, 0, 0);
}

internal static class PendingChangeOfVisits
{
    extension(Visit visit)
    {
        public PendingChange PendingChange => visit.Attachments.Or(PendingChange.None);
    }
}
