namespace PureQueue;

/// <summary>
/// Picks where a customer goes next. It is plain data: a cycle keeps its position in the state, once for each place
/// where it stands.
/// </summary>
public abstract partial record Router
{
    private protected Router(IEnumerable<string> to) => Targets = to.ToSeq();

    /// <summary>
    /// The names among which it picks, in the order listed. A function lists none, and a fork its parts and then its
    /// join.
    /// </summary>
    public ImmutableArray<string> Destinations => Targets.Items;

    /// <summary>
    /// The type, as in a model file: <c>direct</c>, <c>probabilistic</c>, <c>shortestQueue</c>, <c>loadBalancing</c>,
    /// <c>cycle</c>, <c>byVisits</c>, <c>fork</c> or <c>function</c>.
    /// </summary>
    public string Type => (Describe() as Spec)?.Type ?? "direct";

    /// <summary>The share of customers sent to each destination; an even split where it depends on the state.</summary>
    internal virtual IEnumerable<double> Shares => Targets.Select(_ => 1.0 / Targets.Count);

    /// <summary>Whether each choice is independent of the state and of earlier choices, as theory assumes.</summary>
    internal virtual bool IsMarkov => false;

    private Seq<string> Targets { get; }

    /// <summary>The router as a model file has it.</summary>
    public sealed override string ToString() => Describe().ToString()!;

    internal abstract object Describe();

    /// <summary>The index of the destination, given the indexes of <see cref="Destinations"/>.</summary>
    internal abstract int Choose(ref Draws draws, ImmutableArray<int> targets, Draft draft);
}
