namespace PureQueue;

/// <summary>
/// Which replication of which scenario. Pilots have negative numbers, so that they share no draws with the rest.
/// </summary>
internal readonly record struct ReplicationKey(int Scenario, int Number)
{
    public bool IsPilot => Number < 0;
}

/// <summary>
/// An experiment's finished replications, and the getting of more: from its folder, or else from its runner.
/// </summary>
internal sealed class Replications(
    Func<ReplicationKey, ReplicationJob> jobFor,
    ExperimentOptions options,
    ExperimentFolder? folder,
    CancellationToken cancellation
)
{
    private readonly Dictionary<ReplicationKey, Replication> finished = [];

    public bool Has(ReplicationKey key) => finished.ContainsKey(key);

    public ImmutableArray<Replication> Of(int scenario, int first, int count) =>
        [.. Enumerable.Range(first, count).Select(number => finished[new(scenario, number)])];

    /// <summary>
    /// Returns when all of these have finished. A thread of the pool does the waiting, whatever the caller's context.
    /// </summary>
    public void Gather(List<ReplicationKey> keys) => Task.Run(() => GatherAsync(keys)).GetAwaiter().GetResult();

    private async Task GatherAsync(List<ReplicationKey> keys)
    {
        using var abort = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var waiting = new Queue<ReplicationKey>(keys.Where(key => !Has(key)));
        var running = new TasksUnderWay<KeyValuePair<ReplicationKey, Replication>>();
        try
        {
            while (waiting.Count + running.Count > 0)
            {
                cancellation.ThrowIfCancellationRequested();
                while (waiting.Count > 0 && running.Count < Math.Max(1, options.Runner.Capacity))
                    running.Add(ObtainAsync(waiting.Dequeue(), abort.Token));

                var ended = await running.NextEndedAsync();
                var (key, replication) = await ended;
                finished[key] = replication;
                options.Progress?.Report(1 - (double)(waiting.Count + running.Count) / keys.Count);
            }
        }
        finally
        {
            // Nothing may still be running, or writing to the folder, once the caller has its answer.
            await abort.CancelAsync();
            while (running.Count > 0)
                await running.NextEndedAsync();
        }
    }

    private async Task<KeyValuePair<ReplicationKey, Replication>> ObtainAsync(
        ReplicationKey key,
        CancellationToken abort
    )
    {
        if (folder?.Read(key) is { } stored)
            return new(key, stored);
        var job = jobFor(key);
        try
        {
            var replication = await options.Runner.RunAsync(job, abort);
            folder?.Write(key, replication);
            return new(key, replication);
        }
        catch (SimulationException e)
        {
            throw new SimulationException(Invariant($"{job.Label}replication {key.Number}: {e.Message}"));
        }
    }
}
