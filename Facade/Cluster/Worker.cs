namespace PureQueue.Cluster;

/// <summary>
/// An Orleans silo that runs replications for any <see cref="ClusterRunner"/>. If its cluster gives it up or forgets
/// it, it joins again. Disposing it leaves the cluster.
/// </summary>
public sealed class Worker : IAsyncDisposable
{
    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(2);

    private readonly WorkerOptions options;
    private readonly CancellationTokenSource closing = new();
    private readonly Task serving;

    private Worker(WorkerOptions options, Silo first)
    {
        this.options = options;
        Address = first.Place.Gateway.ToString();
        serving = Task.Run(() => ServeAsync(first));
    }

    /// <summary>The address at which others reach it.</summary>
    public string Address { get; }

    /// <summary>Starts a worker, and returns once it is a member of its cluster.</summary>
    /// <exception cref="InputException">An option or the certificate is bad, or the address needs TLS.</exception>
    /// <exception cref="IOException">
    /// The port is taken, or the cluster or Redis cannot be reached, or runs another version.
    /// </exception>
    public static async Task<Worker> StartAsync(WorkerOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Tls?.Check(isWorker: true);
        var place = await Place.FindAsync(options, cancellation);
        return new(options, await Silo.StartAsync(options, place, cancellation));
    }

    /// <summary>
    /// Abandons the replications under way, which their clients then run elsewhere, and leaves the cluster.
    /// </summary>
    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync();
        await serving.Settled();
    }

    /// <summary>A silo that Orleans has declared dead never lives again, so a new one takes its address.</summary>
    private async Task ServeAsync(Silo silo)
    {
        while (true)
        {
            await using (silo)
            {
                while (await silo.IsMemberAsync(closing.Token))
                    await Task.Delay(Beat, closing.Token);
                options.Tell("the cluster no longer lists this worker, which is joining again");
            }

            silo = await RejoinAsync(silo.Place);
            options.Tell("this worker has joined again");
        }
    }

    private async Task<Silo> RejoinAsync(Place place)
    {
        string? lastCause = null;
        while (true)
        {
            try
            {
                return await Silo.StartAsync(options, await place.RenewAsync(options, closing.Token), closing.Token);
            }
            catch (Exception e) when (e is IOException or InputException)
            {
                if (e.Message != lastCause)
                    options.Tell($"{e.Message}; trying again");
                lastCause = e.Message;
            }

            await Task.Delay(Beat, closing.Token);
        }
    }
}
