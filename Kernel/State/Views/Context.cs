namespace PureQueue;

/// <summary>What a user's function can read and draw. It is valid during that one call only.</summary>
public sealed class Context
{
    private readonly Core core;
    private readonly int node;
    private Chance chance;
    private ulong key;
    private ulong place;
    private bool isLent;

    internal Context(in Core core, int node, CustomerView? customer, int? server) =>
        (this.core, this.node, Customer, Server) = (core, node, customer, server);

    /// <summary>The clock.</summary>
    public double Time => core.Time;

    /// <summary>The customer concerned; null for gaps, batches and disciplines.</summary>
    public CustomerView? Customer { get; }

    /// <summary>For a service time, the server that takes the customer, counted from 1 in each shift.</summary>
    public int? Server { get; }

    /// <summary>The node at which the function is asked.</summary>
    public NodeView Here => new(core, node);

    /// <summary>Every node, in the model's order.</summary>
    public IReadOnlyList<NodeView> Nodes => NodeView.All(core);

    /// <summary>The node of this name.</summary>
    public NodeView Node(string name) => new(core, core.Plan.IndexOf(name));

    /// <summary>The next uniform between 0 and 1 from the run's source.</summary>
    public double Uniform() => Draw(new UniformDistribution(0, 1));

    /// <summary>The next draw of a distribution from the run's source.</summary>
    public double Draw(Distribution distribution)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        if (!isLent)
            throw new InvalidOperationException("A context can only be drawn from during the call that received it.");

        // A nested function borrows this same context, and each sequence that a function draws from keeps its own position.
        var (own, borrowed) = (place, chance);
        var draws = new Draws(
            ref borrowed,
            key,
            distribution.IsRenewal ? own : Hash.Of(own, distribution.ToString()),
            Time,
            this
        );
        var value = distribution.Sample(ref draws);
        Lend(borrowed, draws.Key, own);
        return value;
    }

    internal void Lend(in Chance lent, ulong nextKey, ulong at) =>
        (chance, key, place, isLent) = (lent, nextKey, at, true);

    internal (Chance Chance, ulong Key) TakeBack()
    {
        isLent = false;
        return (chance, key);
    }
}
