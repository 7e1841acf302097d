using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace PureQueue.Cluster;

/// <summary>A worker runs another version, so its results could differ from a local run's.</summary>
internal sealed class VersionException(string message) : IOException(message);

/// <summary>
/// An Orleans client of one worker. Having one for each lets a runner fill each worker's threads, and lose any of them.
/// </summary>
internal sealed class WorkerConnection : IAsyncDisposable
{
    private const int MostAttempts = 4;
    private static readonly TimeSpan Moment = TimeSpan.FromSeconds(1);

    private readonly IHost host;
    private readonly IWorkerGrain grain;
    private readonly string client = Guid.NewGuid().ToString();
    private readonly CancellationTokenSource broken;

    private WorkerConnection(IHost host, CancellationTokenSource broken)
    {
        this.host = host;
        this.broken = broken;
        grain = host.Services.GetRequiredService<IClusterClient>().GetGrain<IWorkerGrain>(0);
    }

    public Greeting Greeting { get; private set; } = null!;

    /// <summary>The replications that it has been sent and has not answered. Its runner guards this.</summary>
    public int Load { get; set; }

    public bool IsBroken => broken.IsCancellationRequested;

    /// <summary>Connects to a worker, which is given some time to start listening.</summary>
    /// <exception cref="IOException">No worker of this version answers.</exception>
    public static async Task<WorkerConnection> OpenAsync(
        IPEndPoint address,
        ClusterTls? tls,
        string version,
        TimeSpan patience,
        CancellationToken cancellation
    )
    {
        await Addresses.KnockAsync(address, patience, cancellation);
        var connection = await GreetAsync(address, tls, cancellation);
        if (connection.Greeting.Version == version)
            return connection;
        await connection.DisposeAsync();
        var mismatch = $"runs PureQueue {connection.Greeting.Version}, but this is version {version}";
        throw new VersionException($"the worker at {address} {mismatch}; install the same version on every machine");
    }

    /// <summary>
    /// Asks the worker for news, which also keeps this client's replications alive there. A worker that stays silent is
    /// given up.
    /// </summary>
    public async Task RefreshAsync()
    {
        var asking = grain.Greet(client).WaitAsync(Protocol.Silence, broken.Token);
        await asking.Settled();
        if (asking.IsCompletedSuccessfully)
            Greeting = await asking;
        else
            await broken.CancelAsync();
    }

    /// <summary>The worker that keeps this one's list of members.</summary>
    /// <exception cref="IOException">This one does not answer, or Redis keeps its list.</exception>
    public async Task<Keeper> KeeperAsync(CancellationToken cancellation)
    {
        var asking = grain.Keeper().WaitAsync(Protocol.Silence, cancellation);
        await asking.Settled();
        cancellation.ThrowIfCancellationRequested();
        if (asking.IsCompletedSuccessfully && await asking is { } gateway)
            return new(IPEndPoint.Parse(gateway), IPEndPoint.Parse(Greeting.Primary!));
        throw new IOException($"the worker at {Greeting.Address} does not say who keeps its list of members");
    }

    /// <summary>The worker's reply, or null if it was lost. A reply that comes after that is never seen.</summary>
    public async Task<Reply?> RunAsync(byte[] job, CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, broken.Token);
        var running = grain.Run(client, job).WaitAsync(either.Token);
        await running.Settled();
        var reply = running.IsCompletedSuccessfully ? await running : Reply.Abandoned;
        if (reply != Reply.Abandoned)
            return reply;

        if (cancellation.IsCancellationRequested)
            await LeaveAsync();
        cancellation.ThrowIfCancellationRequested();
        await broken.CancelAsync();
        return null;
    }

    public async ValueTask DisposeAsync()
    {
        await LeaveAsync();
        await broken.CancelAsync();
        await Hosts.StopAsync(host, Moment);
    }

    private static async Task<WorkerConnection> GreetAsync(
        IPEndPoint address,
        ClusterTls? tls,
        CancellationToken cancellation
    )
    {
        var broken = new CancellationTokenSource();
        string? refusal = null;
        var host = Hosts
            .New()
            .UseOrleansClient(client =>
            {
                Configure(client, address, broken);
                if (tls is not null)
                    client.UseTls(settings => tls.Configure(settings, onRefusal: fault => refusal = fault));
            })
            .Build();
        try
        {
            await host.StartAsync(cancellation).WaitAsync(Protocol.Silence, cancellation);
            var connection = new WorkerConnection(host, broken);
            var greeting = connection.grain.Greet(connection.client);
            connection.Greeting = await greeting.WaitAsync(Protocol.Silence, cancellation);
            return connection;
        }
        catch (Exception e)
        {
            await Hosts.StopAsync(host, Moment);
            cancellation.ThrowIfCancellationRequested();
            var cause = refusal is null
                ? "something listens there, but does not answer as a worker"
                : $"the certificate {refusal}";
            const string remedy = "do both sides use TLS from the same authority, or neither?";
            throw new IOException($"cannot reach a cluster at {address}: {cause}; {remedy}", e);
        }
    }

    private static void Configure(IClientBuilder client, IPEndPoint address, CancellationTokenSource broken)
    {
        var attempts = 0;
        client.UseStaticClustering(address);
        client.UseConnectionRetryFilter(
            async (_, token) =>
            {
                await Task.Delay(500, token);
                return ++attempts < MostAttempts;
            }
        );
        client.Configure<ClientMessagingOptions>(messaging =>
        {
            // A replication may last for days. It is silence to a greeting that gives a worker up.
            messaging.ResponseTimeout = TimeSpan.FromDays(20);
            messaging.MaxMessageBodySize = Protocol.MostMessageBytes;
        });
        client.AddGatewayCountChangedHandler(
            (_, change) => broken.CancelAfter(change.NumberOfConnectedGateways == 0 ? 0 : Timeout.Infinite)
        );
    }

    private async Task LeaveAsync()
    {
        if (!IsBroken)
            await grain.Leave(client).WaitAsync(Moment).Settled();
    }
}
