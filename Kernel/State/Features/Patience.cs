namespace PureQueue;

/// <summary>When a waiting customer reneges.</summary>
internal readonly record struct Patience(Alarm Ends) : IAttachment;

internal static class PatienceOfVisits
{
    extension(Visit visit)
    {
        public Alarm RenegeAlarm => visit.Attachments.Or(new Patience(Alarm.Never)).Ends;
    }
}
