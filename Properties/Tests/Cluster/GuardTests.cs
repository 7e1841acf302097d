using PureQueue.Cluster;

namespace PureQueue.Tests;

/// <summary>What a cluster refuses, with workers in this process.</summary>
public class GuardTests
{
    private static readonly Experiment Small = Experiment.Of(
        Sample("desk"),
        Stop.AtTime(100).Or(Stop.AfterCustomers(15, Counting.Arrive))
    );

    private static string FreeAddress => $"127.0.0.1:{Child.FreePort()}";

    [Fact]
    public async Task An_unreachable_cluster_and_a_worker_of_another_version_are_named()
    {
        static async Task<string> Failure(Task task) => (await Assert.ThrowsAnyAsync<IOException>(() => task)).Message;

        var address = FreeAddress;
        Assert.StartsWith(
            $"cannot reach a cluster at {address}",
            await Failure(ClusterRunner.ConnectAsync(address)),
            StringComparison.Ordinal
        );
        await using var old = await Worker.StartAsync(new() { Listen = address, Version = "0.9.0" });
        Mentions("runs PureQueue 0.9.0", await Failure(ClusterRunner.ConnectAsync(address)));
        Mentions(
            "runs PureQueue 0.9.0",
            await Failure(Worker.StartAsync(new() { Listen = FreeAddress, Join = address }))
        );
        Mentions("cannot listen", await Failure(Worker.StartAsync(new() { Listen = address })));
    }

    [Fact]
    public async Task Code_never_travels_a_failure_comes_back_and_the_loss_of_every_worker_is_an_error()
    {
        var worker = await Worker.StartAsync(new() { Listen = FreeAddress });
        using var runner = await ClusterRunner.ConnectAsync(worker.Address);
        var options = new ExperimentOptions { Runner = runner };
        IsRefused("user's function", () =>
            Experiment.Of(Network.Of(Desk(1, 1).WithService(Custom(_ => 1))), Stop.AtTime(9)).Run(options)
        );
        var detailed = Experiment
            .Of(Sample("help-desk"), Stop.AfterDraining(480))
            .WithPeriods(60)
            .WithOccupancy()
            .WithTracker(Tracker.SystemPopulation);
        Assert.Equal(detailed.Run().ToJson(), detailed.Run(options).ToJson());
        IsRefused("measures of its own", () => Small.WithMeasure("mine", _ => 1).Run(options));
        Mentions(
            "customers present",
            Assert.Throws<SimulationException>(() => Small.WithMaxPresent(1).Run(options)).Message
        );
        await worker.DisposeAsync();
        runner.Patience = TimeSpan.FromSeconds(0.3);
        Mentions("every worker", Assert.Throws<IOException>(() => Small.Run(options)).Message);
    }

    [Fact]
    public async Task Beyond_loopback_a_worker_refuses_to_listen_without_TLS()
    {
        var options = new WorkerOptions { Listen = $"0.0.0.0:{Child.FreePort()}" };
        var refusal = await Assert.ThrowsAsync<InputException>(() => Worker.StartAsync(options));
        Mentions("needs mutual TLS", refusal.Message);
    }
}
