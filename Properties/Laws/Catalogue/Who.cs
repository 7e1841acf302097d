namespace PureQueue.Properties;

/// <summary>A customer, or one of their parts.</summary>
internal readonly record struct Who(long Id, long? Fork, string? Part) : IComparable<Who>
{
    public int CompareTo(Who other) =>
        (Id, Fork) == (other.Id, other.Fork)
            ? string.CompareOrdinal(Part, other.Part)
            : (Id, Fork).CompareTo((other.Id, other.Fork));
}

internal static class Identities
{
    public static Who Who(this CustomerView customer) => new(customer.Id, customer.Fork, customer.Part);

    /// <summary>The customer of an event that has one.</summary>
    public static Who Who(this ScheduledEvent due) => new(due.CustomerId!.Value, due.Fork, due.Part);
}
