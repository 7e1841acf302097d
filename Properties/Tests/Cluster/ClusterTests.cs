using PureQueue.Cluster;

namespace PureQueue.Tests;

/// <summary>Real worker processes on loopback.</summary>
public class ClusterTests : WithWorkers
{
    private static readonly Experiment Sweep = Experiment
        .Of(Sample("desk"), Stop.AtTime(10_000))
        .WithReplications(150)
        .WithSweep("Desk.servers", 1, 2)
        .WithAutoWarmUp()
        .WithTargetWait(3);

    [Fact]
    public async Task Workers_may_join_and_be_killed_in_mid_run_and_the_result_is_a_local_runs()
    {
        var address = FreeAddress;
        using var first = Worker(address);
        using var runner = await ClusterRunner.ConnectAsync(address);
        Child? second = null;
        var progress = new SimulationTests.Reporter(share =>
        {
            if (share is < 0.2 or > 0.9 || second is not null || !File.Exists(At("replications/s0-r0.bin")))
                return;

            // The worker that was there first dies with replications under way, and the newcomer must do the rest.
            second = Worker(FreeAddress, $"--join {address}").Until(() => runner.Workers == 2);
        });
        var watched = new Tripwire(runner, () => second is not null, first.Kill);
        try
        {
            var clustered = Sweep.Run(
                new()
                {
                    Runner = watched,
                    Progress = progress,
                    Folder = Folder,
                }
            );
            Assert.Equal(Sweep.Run().ToJson(), clustered.ToJson());
            Assert.True(watched.HasTripped);
            Assert.Equal(1, runner.Workers);

            var goal = Experiment.Of(Network.Of(Markov(4, 1)), Stop.AtTime(50)).WithGoalAtMost("Desk.waitP90", 1);
            var search = Optimisation.Of(goal).Varying("Desk.servers", [3, 4, 5, 6, 7, 8]).WithMaxReplications(16);
            Assert.Equal(search.Run().ToJson(), search.Run(new() { Runner = runner }).ToJson());
        }
        finally
        {
            second?.Dispose();
        }
    }

    [Fact]
    public void With_Redis_a_cluster_outlives_its_first_worker_and_a_killed_client_carries_on()
    {
        string store = FreeAddress,
            address = FreeAddress,
            survivor = FreeAddress;
        using var redis = Redis(store);
        using var first = Worker(address, $"--redis {store}");
        using var second = Worker(survivor, $"--redis {store}");
        const string command =
            "experiment ~/desk.yaml --until 10000 --replications 150 --vary Desk.servers=1,2"
            + " --warm-up auto --within 3 --json --out results --cluster ";
        using (var client = Start(command + address))
            client.Until(() => File.Exists(At("results/replications/s0-r2.bin"))).Kill();
        first.Kill();
        using var third = Worker(FreeAddress, $"--redis {store}");
        Assert.Equal(Sweep.Run().ToJson() + "\n", Pureq(command + survivor).Succeeded);
    }

    /// <summary>Does something once, just after several replications have been sent.</summary>
    private sealed class Tripwire(Runner inner, Func<bool> isArmed, Action trip) : Runner
    {
        private int sent;

        public bool HasTripped => sent >= 6;

        internal override int Capacity => inner.Capacity;

        internal override Task<Replication> RunAsync(ReplicationJob job, CancellationToken cancellation)
        {
            var running = inner.RunAsync(job, cancellation);
            if (isArmed() && ++sent == 6)
                trip();
            return running;
        }
    }
}
