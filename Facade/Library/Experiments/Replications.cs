using System.Collections.Concurrent;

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

    // The memory that the finished ones take.
    private double bytes;

    /// <summary>How many could be kept, by the size of those so far.</summary>
    public int MostThatFit => (int)Math.Min(int.MaxValue, Memory.Usable / (bytes / finished.Count));

    private int Capacity => Math.Max(1, options.Runner.Capacity);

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
        var waiting = new ConcurrentQueue<ReplicationKey>(keys.Where(key => !Has(key)));
        var countAtEnd = finished.Count + waiting.Count;
        var lanes = new TasksUnderWay();

        // A lane takes one replication after another, with no hand-over between threads, until the capacity changes.
        async Task LaneAsync(int capacity)
        {
            while (Capacity == capacity && waiting.TryDequeue(out var key))
            {
                abort.Token.ThrowIfCancellationRequested();
                var replication = await ObtainAsync(key, abort.Token);
                lock (finished)
                {
                    finished[key] = replication;
                    bytes += Footprint.OfRun(replication);
                    if (countAtEnd > MostThatFit)
                        Footprint.RequireRuns(countAtEnd, bytes / finished.Count);
                    options.Progress?.Report(1 - (double)(countAtEnd - finished.Count) / keys.Count);
                }
            }
        }

        try
        {
            while (!waiting.IsEmpty || lanes.Count > 0)
            {
                var capacity = Capacity;
                while (!waiting.IsEmpty && lanes.Count < capacity)
                    lanes.Add(Task.Run(() => LaneAsync(capacity)));
                if (lanes.Count > 0)
                    await await lanes.NextEndedAsync();
            }
        }
        finally
        {
            // Nothing may still be running, or writing to the folder, once the caller has its answer.
            await abort.CancelAsync();
            while (lanes.Count > 0)
                await lanes.NextEndedAsync();
        }
    }

    private async Task<Replication> ObtainAsync(ReplicationKey key, CancellationToken abort)
    {
        if (folder?.Read(key) is { } stored)
            return stored;

        var job = jobFor(key);
        try
        {
            var replication = await options.Runner.RunAsync(job, abort);
            folder?.Write(key, replication);
            return replication;
        }
        catch (SimulationException e)
        {
            throw new SimulationException(Invariant($"{job.Label}replication {key.Number}: {e.Message}"));
        }
    }
}
