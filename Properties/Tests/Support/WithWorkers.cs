using PureQueue.Cluster;

namespace PureQueue.Tests;

/// <summary>Starts real worker and Redis processes on loopback.</summary>
public abstract class WithWorkers : InScratchFolder
{
    protected static string FreeAddress => $"127.0.0.1:{Child.FreePort()}";

    private protected Child Worker(string address, string options = "")
    {
        var child = Start($"worker --threads 1 --listen {address} {options}".TrimEnd());
        return child.Until(() => child.Output.Contains("Worker listening", StringComparison.Ordinal));
    }

    private protected Child Redis(string address)
    {
        var redis = new Child(
            Child.Needs("redis-server"),
            Folder,
            ["--bind", "127.0.0.1", "--port", address.Split(':')[1], "--save", ""]
        );
        return redis.Until(() => redis.Output.Contains("Ready to accept", StringComparison.Ordinal));
    }

    /// <summary>The addresses of those whom a worker takes for the live members of its cluster.</summary>
    protected static string[] MembersAt(string address) =>
        Task.Run(async () =>
            {
                await Task.Delay(500);
                var worker = System.Net.IPEndPoint.Parse(address);
                await using var connection = await WorkerConnection.OpenAsync(
                    worker,
                    tls: null,
                    Protocol.Version,
                    TimeSpan.Zero,
                    default
                );
                return connection.Greeting.Members;
            })
            .GetAwaiter()
            .GetResult();
}
