namespace PureQueue;

/// <summary>
/// The working copy of a part of the <see cref="Calendar"/>: a <see cref="BranchDraft"/> or a <see cref="NodeDraft"/>.
/// </summary>
internal abstract class PartDraft(Earliest earliest)
{
    /// <summary>The earliest events here, as of the last <see cref="Settle"/>.</summary>
    public Earliest Earliest = earliest;

    public static PartDraft Of(Calendar part, Plan plan) =>
        part is Calendar.Leaf leaf
            ? new NodeDraft(leaf, plan.Leaves[leaf.Earliest.Node])
            : new BranchDraft((Calendar.Branch)part);

    public abstract ref readonly NodeState Read(int node);

    /// <summary>Works out the earliest events again, after edits.</summary>
    /// <param name="draft">The draft that this is part of.</param>
    /// <param name="isMoveOver">
    /// If not, rules still hold the nodes that they have edited, and may edit them further.
    /// </param>
    public abstract void Settle(Draft draft, bool isMoveOver);

    /// <summary>An immutable copy, as of the last <see cref="Settle"/>.</summary>
    public abstract Calendar Seal();
}
