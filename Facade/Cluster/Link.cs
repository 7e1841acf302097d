using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace PureQueue.Cluster;

/// <summary>A worker runs another version, so its results could differ from a local run's.</summary>
internal sealed class VersionException(string message) : IOException(message);

/// <summary>An Orleans client of one worker. A link for each lets the client fill each worker's threads, and lose any of them.</summary>
internal sealed class Link : IAsyncDisposable
{
    public const int MostBytes = 256 << 20;

    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(8);

    private readonly IHost host;
    private readonly IWorkerGrain grain;
    private readonly string client = Guid.NewGuid().ToString();
    private readonly CancellationTokenSource broken;

    private Link(IHost host, CancellationTokenSource broken) =>
        (this.host, this.broken, grain) = (
            host,
            broken,
            host.Services.GetRequiredService<IClusterClient>().GetGrain<IWorkerGrain>(0)
        );

    public Greeting Greeting { get; private set; } = null!;

    /// <summary>The replications that it has been sent and has not answered. Its runner guards this.</summary>
    public int Load { get; set; }

    public bool IsBroken => broken.IsCancellationRequested;

    /// <summary>A host that reads no configuration, writes no log and leaves signals to the program.</summary>
    public static IHostBuilder NewHost() =>
        new HostBuilder().ConfigureServices(services =>
            services
                .AddSingleton<IHostLifetime, NoLifetime>()
                .Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = Protocol.ClusterName)
        );

    /// <summary>Connects to a worker, which is given some time to start listening.</summary>
    /// <exception cref="IOException">No worker of this version answers.</exception>
    public static async Task<Link> OpenAsync(
        IPEndPoint address,
        ClusterTls? tls,
        string version,
        TimeSpan patience,
        CancellationToken cancellation
    )
    {
        await KnockAsync(address, patience, cancellation);
        var broken = new CancellationTokenSource();
        var attempts = 0;
        var host = NewHost()
            .UseOrleansClient(client =>
            {
                client
                    .UseStaticClustering(address)
                    .UseConnectionRetryFilter(
                        async (_, token) =>
                        {
                            await Task.Delay(500, token);
                            return ++attempts < 4;
                        }
                    );
                client.Configure<ClientMessagingOptions>(messaging =>
                    (messaging.ResponseTimeout, messaging.MaxMessageBodySize) = (TimeSpan.FromDays(20), MostBytes)
                );
                client.AddGatewayCountChangedHandler(
                    (_, change) => broken.CancelAfter(change.NumberOfConnectedGateways == 0 ? 0 : Timeout.Infinite)
                );
                if (tls is not null)
                    client.UseTls(tls.Configure);
            })
            .Build();
        Link link;
        try
        {
            await host.StartAsync(cancellation).WaitAsync(Silence, cancellation);
            link = new(host, broken);
            link.Greeting = await link.grain.Greet(link.client).WaitAsync(Silence, cancellation);
        }
        catch (Exception e)
        {
            await StopAsync(host, TimeSpan.FromSeconds(1));
            cancellation.ThrowIfCancellationRequested();
            throw new IOException(
                $"cannot reach a cluster at {address}: something listens there, but does not answer as a worker; do both sides use TLS from the same authority, or neither?",
                e
            );
        }

        if (link.Greeting.Version == version)
            return link;
        await link.DisposeAsync();
        throw new VersionException(
            $"the worker at {address} runs PureQueue {link.Greeting.Version}, but this is version {version}; install the same version on every machine"
        );
    }

    public static async Task StopAsync(IHost host, TimeSpan patience)
    {
        using var impatient = new CancellationTokenSource(patience);
        await Task.Run(async () =>
            {
                await host.StopAsync(impatient.Token);
                host.Dispose();
            })
            .WaitAsync(2 * patience)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Asks the worker for news, which also keeps this client's replications alive there. A worker that stays silent is given up.</summary>
    public async Task RefreshAsync()
    {
        var asking = grain.Greet(client).WaitAsync(Silence, broken.Token);
        await ((Task)asking).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (asking.IsCompletedSuccessfully)
            Greeting = await asking;
        else
            await broken.CancelAsync();
    }

    /// <summary>The worker's reply, or null if it was lost. A reply that comes after that is never seen.</summary>
    public async Task<Reply?> RunAsync(byte[] job, CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, broken.Token);
        var running = grain.Run(client, job).WaitAsync(either.Token);
        await ((Task)running).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (running.IsCompletedSuccessfully && await running is not { Replication: null, Failure: null })
            return await running;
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
        await StopAsync(host, TimeSpan.FromSeconds(1));
    }

    // Orleans reports a closed port only after several retries, and in its own terms.
    private static async Task KnockAsync(IPEndPoint address, TimeSpan patience, CancellationToken cancellation)
    {
        for (var until = Environment.TickCount64 + patience.TotalMilliseconds; ; await Task.Delay(200, cancellation))
        {
            try
            {
                using var socket = new TcpClient(address.AddressFamily);
                await socket.ConnectAsync(address, cancellation).AsTask().WaitAsync(Silence, cancellation);
                return;
            }
            catch (Exception e) when (e is SocketException or TimeoutException)
            {
                if (Environment.TickCount64 >= until)
                    throw new IOException(
                        $"cannot reach a cluster at {address}: {e.Message}; start one there with pureq worker --listen {address}",
                        e
                    );
            }
        }
    }

    private async Task LeaveAsync()
    {
        if (!IsBroken)
            await grain
                .Leave(client)
                .WaitAsync(TimeSpan.FromSeconds(1))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private sealed class NoLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
