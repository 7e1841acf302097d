namespace PureQueue;

/// <summary>
/// What a <see cref="CustomerView"/> tells of forks, batches, attributes and pools. Most customers have none of those,
/// and share one of these.
/// </summary>
internal sealed record CustomerExtras
{
    private static readonly CustomerExtras None = new();

    public string? Part { get; private init; }

    public long? Fork { get; private init; }

    public string? Join { get; private init; }

    public long? Batch { get; init; }

    public int BatchSize { get; private init; } = 1;

    public Seq<AttributeValue> Attributes { get; private init; }

    public Seq<Holding> Holds { get; private init; }

    public static CustomerExtras Of(Plan plan, Visit visit, CustomerStatus status)
    {
        if (visit.Journey is null && visit.Attachments.IsEmpty)
            return None;

        var batch = visit.IsMember ? visit.Member.Batch : visit.Entry;
        IEnumerable<Units> Held() => status == CustomerStatus.Gone ? visit.ForThisService : visit.Holdings;
        return new()
        {
            Part = visit.Part?.Label,
            Fork = visit.Part?.Family,
            Join = visit.Part is { } part ? plan.NameOf(part.Join) : null,
            Batch = visit.BatchSize > 1 ? batch : null,
            BatchSize = visit.BatchSize,
            Attributes = visit.Journey?.Attributes ?? default,
            Holds = plan.HasPools ? Holding.Of(plan, Held()) : default,
        };
    }
}
