namespace PureQueue;

/// <summary>What a user's function can read and draw. It is valid during that one call only.</summary>
public sealed class Context
{
    private readonly State state;
    private readonly int node;

    // The run's draws, while they are lent to the function.
    private Loan? loan;

    internal Context(State state, int node, CustomerView? customer, int? server)
    {
        this.state = state;
        this.node = node;
        Customer = customer;
        Server = server;
    }

    /// <summary>The clock.</summary>
    public double Time => state.Time;

    /// <summary>The customer concerned; null for gaps, batches and disciplines.</summary>
    public CustomerView? Customer { get; }

    /// <summary>For a service time, the server that takes the customer, counted from 1 in each shift.</summary>
    public int? Server { get; }

    /// <summary>The node at which the function is asked.</summary>
    public NodeView Here => new(state, node);

    /// <summary>Every node, in the model's order.</summary>
    public IReadOnlyList<NodeView> Nodes => state.Nodes;

    /// <summary>The node of this name.</summary>
    public NodeView Node(string name) => state.Node(name);

    /// <summary>The pool of this name.</summary>
    public PoolView Pool(string name) => state.Pool(name);

    /// <summary>The next uniform between 0 and 1 from the run's source.</summary>
    public double Uniform() => Draw(new UniformDistribution(0, 1));

    /// <summary>The next draw of a distribution from the run's source.</summary>
    public double Draw(Distribution distribution)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        if (loan is not var (chance, key, place))
            throw new InvalidOperationException("A context can only be drawn from during the call that received it.");

        // Each sequence that a function draws from keeps its own position. A nested function borrows this same context.
        var placeOfDraw = distribution.IsRenewal ? place : Hash.Of(place, distribution.ToString());
        var draws = new Draws(ref chance, key, placeOfDraw, Time, this)
        {
            Attributes = Customer?.Attributes ?? default,
        };
        var value = distribution.Sample(ref draws);
        loan = new(chance, draws.Key, place);
        return value;
    }

    internal void Lend(Loan draws) => loan = draws;

    internal Loan TakeBack()
    {
        var used = loan!.Value;
        loan = null;
        return used;
    }

    /// <summary>The index of a node that the function named.</summary>
    internal int NodeChosen(string? name, string chooser)
    {
        var known = state.Plan.Flows.NodeIndex;
        if (name is not null && known.TryGetValue(name, out var index))
            return index;
        var unknown = Spelling.Unknown("node", name ?? "null", known.Keys);
        throw SimulationException.At(Time, Here.Name, $"the {chooser} chose an unknown name: {unknown}");
    }

    internal readonly record struct Loan(Chance Chance, ulong Key, ulong Place);
}
