namespace PureQueue;

/// <summary>
/// The replications of a search's candidates, with only the figures that it needs. They have negative numbers, so they
/// share no draws with an experiment's.
/// </summary>
internal sealed class CandidateRuns(
    SearchSpace space,
    double warmUp,
    ExperimentOptions options,
    CancellationToken cancellation
)
{
    // Beyond the pilots of an automatic warm-up.
    private const int FirstNumber = 1000;

    // A kill loses no more than this many runs.
    private const int RunsInABatch = 512;

    // Only the latest candidates are likely to be run further.
    private const int MostKept = 6;

    private readonly Experiment experiment = space.Experiment;
    private readonly Seq<string> figures = space.Needed.Select(key => key.ToString()).Distinct().ToSeq();
    private readonly OrderedDictionary<Seq<int>, Kept> kept = [];
    private readonly SearchFolder? folder = options.Folder is { } path ? new(path) : null;

    /// <summary>The replications so far, those read from the folder included.</summary>
    public long Spent { get; private set; }

    /// <summary>Is called after each batch.</summary>
    public Action? OnProgress { get; set; }

    /// <exception cref="InputException">The candidate is invalid.</exception>
    /// <exception cref="SimulationException">A replication failed.</exception>
    public ScenarioResult Of(Seq<int> candidate, int count)
    {
        if (!kept.Remove(candidate, out var known))
            known = SetUp(candidate);
        if (kept.Count == MostKept)
            kept.RemoveAt(0);
        kept[candidate] = known;
        while (known.Runs.Count < count)
            known.Runs.AddRange(Batch(known, known.Runs.Count, Math.Min(RunsInABatch, count - known.Runs.Count)));
        var measured = experiment.Options with { WarmUp = warmUp };
        return new(
            known.Scenario,
            measured,
            known.Setup.Layout,
            [.. known.Runs.Take(count)],
            experiment.Average ?? Average.Customers,
            first: null
        );
    }

    /// <summary>
    /// The same, or null if the fault is the candidate's. One of the folder or the cluster is thrown.
    /// </summary>
    public ScenarioResult? IfTheyWork(Seq<int> candidate, int count)
    {
        try
        {
            return Of(candidate, count);
        }
        catch (Exception e)
            when (e is SimulationException
                || (
                    e is InputException bad
                    && bad.Problems.All(problem =>
                        problem.File?.StartsWith("--vary", StringComparison.Ordinal) != false
                    )
                )
            )
        {
            return null;
        }
    }

    private Kept SetUp(Seq<int> candidate)
    {
        var scenario = space.ScenarioOf(candidate);
        var setup = new ScenarioSetup(
            scenario.Network,
            experiment.Stop,
            experiment.Options,
            options.Engine,
            experiment.Measures,
            only: figures
        );
        options.Runner.Check(JobFor(setup, 0));
        return new(scenario, setup, []);
    }

    private ReplicationJob JobFor(ScenarioSetup setup, int number) =>
        new(setup, RandomSource.Keyed(experiment.Seed, -FirstNumber - number), warmUp);

    private ImmutableArray<Replication> Batch(Kept known, int first, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        var identity = folder is null
            ? ""
            : Invariant(
                $"{Manifest.Of(experiment.Of(known.Scenario).WithWarmUp(warmUp))}\n{string.Join('\n', figures)}\n{first} {count}"
            );
        var batch = folder?.Read(identity);
        if (batch?.Length != count || !batch.Value.All(known.Setup.Layout.Fits))
        {
            var replications = new Replications(
                key => JobFor(known.Setup, key.Number),
                options with
                {
                    Progress = null,
                },
                folder: null,
                cancellation
            );
            replications.Gather([.. Enumerable.Range(first, count).Select(number => new ReplicationKey(0, number))]);
            batch = replications.Of(0, first, count);
            folder?.Write(identity, batch.Value);
        }

        Spent += count;
        OnProgress?.Invoke();
        return batch.Value;
    }

    private sealed record Kept(Scenario Scenario, ScenarioSetup Setup, List<Replication> Runs);
}
