namespace PureQueue;

/// <summary>The earliest events in a part of the network.</summary>
/// <param name="Date">Their date, or infinity if there is none.</param>
/// <param name="TieKey">What the tie policy needs to know of them; see <see cref="Ties"/>.</param>
/// <param name="Events">How many there are.</param>
/// <param name="Node">A node that has one; under the ordered policy, the first.</param>
internal readonly record struct Earliest(double Date, long TieKey, int Events, int Node);

/// <summary>
/// The nodes as a persistent tournament tree, in which every part knows its earliest events. It is the vector of nodes
/// and the calendar in one, so a change copies one path for both, and cancelling a timer is local to its node.
/// </summary>
internal abstract class Calendar(Earliest earliest) : INodeStates
{
    public const int Width = 1 << Bits;

    private const int Bits = 3;

    public readonly Earliest Earliest = earliest;

    /// <summary>The calendar of a network with nobody in it and nothing scheduled.</summary>
    public static Calendar Empty(Plan plan)
    {
        Calendar EmptyLeaf(NodePlan node)
        {
            var state = new NodeState { Crew = new(node.Node.Servers.InitialPlaces) };
            return new Leaf(state, state.Earliest(node, plan.Ties), isLive: false);
        }

        var level = plan.Leaves.Select(EmptyLeaf).ToList();
        for (var shift = 0; level.Count > 1; shift += Bits)
            level = [.. level.Chunk(Width).Select(parts => EmptyBranch(parts, shift))];
        return level[0];
    }

    public ref readonly NodeState At(int node) => ref LeafAt(node).State;

    ref readonly NodeState INodeStates.Read(int node) => ref At(node);

    public Leaf LeafAt(int node)
    {
        var part = this;
        while (part is Branch branch)
            part = branch.Parts[branch.IndexOf(node)];
        return (Leaf)part;
    }

    /// <summary>The nodes that have one of the earliest events, in order.</summary>
    public IEnumerable<int> NodesDue() =>
        this is Branch branch
            ? branch.Parts.Where(part => part.Earliest.Date == Earliest.Date).SelectMany(part => part.NodesDue())
            : [Earliest.Node];

    private static Branch EmptyBranch(Calendar[] parts, int shift) => new([.. parts], shift, parts[0].Earliest);

    /// <summary>One node.</summary>
    public sealed class Leaf(in NodeState state, Earliest earliest, bool isLive) : Calendar(earliest)
    {
        public readonly NodeState State = state;

        /// <summary>Whether anything can still happen to a customer here without a newcomer.</summary>
        public readonly bool IsLive = isLive;
    }

    public sealed class Branch(ImmutableArray<Calendar> parts, int shift, Earliest earliest) : Calendar(earliest)
    {
        public readonly ImmutableArray<Calendar> Parts = parts;

        /// <summary>How far a node's index is shifted to find its part here.</summary>
        public readonly int Shift = shift;

        public int IndexOf(int node) => (node >> Shift) & (Width - 1);
    }
}
