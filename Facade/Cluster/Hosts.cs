using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace PureQueue.Cluster;

/// <summary>The hosts in which Orleans' silos and clients live.</summary>
internal static class Hosts
{
    /// <summary>A host that reads no configuration, writes no log and leaves signals to the program.</summary>
    public static IHostBuilder New() =>
        new HostBuilder().ConfigureServices(services =>
        {
            services.AddSingleton<IHostLifetime, NoLifetime>();
            services.Configure<ClusterOptions>(cluster =>
            {
                cluster.ClusterId = Protocol.ClusterName;
                cluster.ServiceId = Protocol.ClusterName;
            });
        });

    /// <summary>Stops a host, or after a while leaves it to stop by itself.</summary>
    public static async Task StopAsync(IHost host, TimeSpan patience)
    {
        using var impatient = new CancellationTokenSource(patience);
        var stopping = Task.Run(async () =>
        {
            await host.StopAsync(impatient.Token);
            host.Dispose();
        });
        await stopping.WaitAsync(2 * patience).Settled();
    }

    /// <summary>Waits for a task to end, whether or not it succeeds.</summary>
    public static async Task Settled(this Task task) =>
        await task.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private sealed class NoLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
