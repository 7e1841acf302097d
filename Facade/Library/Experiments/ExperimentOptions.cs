namespace PureQueue;

/// <summary>Where and how an experiment runs. None of it affects the results.</summary>
public sealed record ExperimentOptions
{
    /// <summary>What runs the replications; by default a thread for each core.</summary>
    public Runner Runner { get; init; } = Runner.Threads(Environment.ProcessorCount);

    /// <summary>
    /// A folder that keeps each replication as it finishes, so that an experiment that was stopped can carry on.
    /// </summary>
    public string? Folder { get; init; }

    /// <summary>What works the replications out; by default the quicker that applies.</summary>
    public Engine Engine
    {
        get;
        init => field = Require.Valid(value, Require.Defined<Engine>(value, nameof(Engine)));
    }

    /// <summary>Is told the share done, from 0 to 1, from one thread at a time.</summary>
    public IProgress<double>? Progress { get; init; }
}
