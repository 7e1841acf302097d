namespace PureQueue;

/// <summary>The customers since time 0, as <see cref="CustomerCounts"/> shows them.</summary>
internal struct Census
{
    public long Arrived;
    public long Accepted;
    public long Completed;
    public long Rejected;
    public long Baulked;
    public long Reneged;

    /// <summary>The parts of those who have forked. They are not stored, since they follow from the nodes.</summary>
    public long Parts;

    public readonly long Finished => Completed + Rejected + Baulked + Reneged;

    public readonly long Present => Arrived - Finished;
}
