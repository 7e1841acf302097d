namespace PureQueue;

/// <summary>The others of a batch, who go with its first customer's visit until their service ends.</summary>
internal readonly record struct Companions(ImmutableArray<Visit> Visits) : IAttachment;

/// <summary>Marks someone of a batch who has no server or units of their own.</summary>
/// <param name="Batch">Its number, which is that of its first customer in the order of entering the line.</param>
/// <param name="Size">How many were served together.</param>
internal readonly record struct Member(long Batch, int Size) : IAttachment;

/// <summary>A batch that has been served, and keeps its server and its units until the last member has left.</summary>
/// <param name="Number">Tells it from the others.</param>
/// <param name="Stint">The service of its first customer.</param>
/// <param name="Left">The members who are still here.</param>
internal readonly record struct OpenBatch(long Number, Stint Stint, int Left) : IComparable<OpenBatch>
{
    public int CompareTo(OpenBatch other) => Number.CompareTo(other.Number);
}

internal readonly record struct OpenBatches(Tree<OpenBatch>? All) : IAttachment;

/// <summary>When a customer will have waited long enough for a batch to start, and whether they have.</summary>
internal readonly record struct BatchTimeout(Alarm Ends, bool IsOverdue) : IAttachment;

/// <summary>How many in each part of a node's line are overdue, for the parts that have any.</summary>
internal readonly record struct Overdue(Tree<Tally>? ByPart) : IAttachment;

internal static class BatchesOfVisitsAndNodes
{
    extension(Visit visit)
    {
        public ImmutableArray<Visit> Companions => visit.Attachments.Or(new Companions([])).Visits;

        public bool IsMember => visit.Attachments.Has<Member>();

        public Member Member => visit.Attachments.Or(new Member(0, 1));

        public int BatchSize => visit.IsMember ? visit.Member.Size : 1 + visit.Companions.Length;

        public BatchTimeout BatchTimeout => visit.Attachments.Or(new BatchTimeout(Alarm.Never, IsOverdue: false));

        /// <summary>This customer and any who are served with them.</summary>
        public IEnumerable<Visit> Party => visit.Companions.Prepend(visit);

        public Visit Alone => visit with { Attachments = visit.Attachments.Without<Companions>() };
    }

    extension(Stint stint)
    {
        /// <summary>The same service as each companion has it.</summary>
        public IEnumerable<Stint> OfCompanions => stint.Visit.Companions.Select(companion => stint.Of(companion));

        public Stint Of(Visit member) =>
            stint with
            {
                Visit = member
                    .Alone.With(new Member(stint.Visit.Entry, stint.Visit.BatchSize))
                    .With(new Taken(stint.Visit.Taken)),
            };
    }

    extension(in NodeState node)
    {
        public Tree<OpenBatch>? OpenBatches => node.Attachments.Or(new OpenBatches(null)).All;

        public Tree<Tally>? Overdue => node.Attachments.Or(new Overdue(null)).ByPart;

        public OpenBatch BatchOf(Visit member) =>
            node.OpenBatches.Find(default(OpenBatch) with { Number = member.Member.Batch })!.Value;
    }
}
