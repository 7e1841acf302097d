namespace PureQueue;

/// <summary>What theory says of a network in the long run.</summary>
public sealed class Solution
{
    internal Solution(string method, IEnumerable<NodeSolution> nodes)
    {
        Method = method;
        Nodes = [.. nodes];
    }

    private Solution(string reason)
    {
        Reason = reason;
        Nodes = [];
    }

    /// <summary>Whether there is an exact solution.</summary>
    public bool IsSolved => Method is not null;

    /// <summary>The name of the method, if there is a solution.</summary>
    public string? Method { get; }

    /// <summary>Why there is no solution, if there is none.</summary>
    public string? Reason { get; }

    /// <summary>
    /// The figures of each node. A network that ends in deadlock has no long run, so its figures are all null.
    /// </summary>
    public ImmutableArray<NodeSolution> Nodes { get; }

    /// <summary>The mean time from arriving to completing, for an open network that loses nobody.</summary>
    public double? MeanTimeInSystem { get; internal init; }

    /// <summary>The mean time from the start to the first deadlock, for a network that is sure to reach one.</summary>
    public double? MeanTimeToDeadlock { get; internal init; }

    /// <summary>
    /// The probabilities of 0, 1, 2, ... customers in the network, where the method gives them. A negligible tail is
    /// cut off.
    /// </summary>
    public ImmutableArray<double> PopulationProbabilities { get; internal init; } = [];

    /// <summary>The figures of the node of this name.</summary>
    /// <exception cref="InvalidOperationException">There is no solution.</exception>
    public NodeSolution this[string node]
    {
        get
        {
            if (!IsSolved)
                throw new InvalidOperationException($"The model has no exact solution: {Reason}.");
            return Nodes.FirstOrDefault(each => each.Name == node)
                ?? throw new ArgumentException(
                    Spelling.Unknown("node", node, Nodes.Select(each => each.Name)),
                    nameof(node)
                );
        }
    }

    /// <summary>The method and the main figures of each node, or why there is no solution.</summary>
    public override string ToString()
    {
        if (!IsSolved)
            return $"No exact solution: {Reason}";
        if (MeanTimeToDeadlock is { } time)
            return Listing.Figures(Method!, ("meanTimeToDeadlock", time));

        static string Line(NodeSolution node) =>
            Listing.Figures(
                node.Name,
                ("throughput", node.Throughput),
                ("utilisation", node.Utilisation),
                ("meanWait", node.MeanWait),
                ("meanPresent", node.MeanPresent),
                ("lostShare", node.LostShare)
            );
        var heading = MeanTimeInSystem is null
            ? Method!
            : Listing.Figures(Method!, ("meanTimeInSystem", MeanTimeInSystem));
        return Listing.Of(heading, Nodes.Select(Line));
    }

    internal static Solution None(string reason) => new(reason);
}

/// <summary>
/// The exact long-run figures of a node, or of one class at a node, with the meanings that a summary gives them. What
/// is not known is null.
/// </summary>
public sealed record NodeSolution
{
    private readonly Seq<NodeSolution> byClass;

    internal NodeSolution(string name) => Name = name;

    /// <summary>The name of the node or class.</summary>
    public string Name { get; internal init; }

    /// <summary>The services completed, for each unit of time.</summary>
    public double? Throughput { get; internal init; }

    /// <summary>The share of the servers' time in which they hold a customer, or of the processors in use.</summary>
    public double? Utilisation { get; internal init; }

    /// <summary>The share of their time that goes on set-ups, in a model that has any.</summary>
    public double? SetupShare { get; internal init; }

    /// <summary>The share for which they are down, in a model with breakdowns.</summary>
    public double? DownShare { get; internal init; }

    /// <summary>The mean wait of those served.</summary>
    public double? MeanWait { get; internal init; }

    /// <summary>The mean time in service.</summary>
    public double? MeanService { get; internal init; }

    /// <summary>The mean time blocked.</summary>
    public double? MeanBlocked { get; internal init; }

    /// <summary>The mean number present.</summary>
    public double? MeanPresent { get; internal init; }

    /// <summary>The mean number waiting.</summary>
    public double? MeanWaiting { get; internal init; }

    /// <summary>The share of those who come here who are rejected, baulk or renege.</summary>
    public double? LostShare { get; internal init; }

    /// <summary>The share of those who come here whose service does not start at once, those lost included.</summary>
    public double? WaitedShare { get; internal init; }

    /// <summary>The share of those who come here who are served after waiting no longer than the target.</summary>
    public double? ServedWithin { get; internal init; }

    /// <summary>The figures of each class that comes here, where the method gives them.</summary>
    public ImmutableArray<NodeSolution> ByClass
    {
        get => byClass.Items;
        internal init => byClass = new(value);
    }
}
