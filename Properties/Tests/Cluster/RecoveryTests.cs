namespace PureQueue.Tests;

/// <summary>Workers that lose their cluster find it again.</summary>
public class RecoveryTests : WithWorkers
{
    private const string Command = "experiment ~/desk.yaml --until 500 --replications 20 --json";

    [Fact]
    public void A_worker_that_sleeps_until_it_is_given_up_joins_again()
    {
        string address = FreeAddress,
            sleeperAddress = FreeAddress;
        using var first = Worker(address);
        using var sleeper = Worker(sleeperAddress, $"--join {address}");
        sleeper.Signal("STOP");
        first.Until(() => !MembersAt(address).Contains(sleeperAddress));
        sleeper.Signal("CONT");
        sleeper.Until(() => MembersAt(address).Contains(sleeperAddress));

        var clustered = Pureq($"{Command} --cluster {address}");
        Assert.Equal(Pureq(Command).Succeeded, clustered.Succeeded);
        Mentions("pureq: using 2 workers with 2 threads", clustered.Errors);
        var ended = sleeper.PressControlC();
        Assert.Equal(130, ended.Code);
        Assert.EndsWith("this worker has joined again\n", ended.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void While_the_first_worker_is_gone_joining_is_refused_with_the_cause_and_the_others_wait_for_it()
    {
        string address = FreeAddress,
            survivor = FreeAddress;
        using var first = Worker(address);
        using var second = Worker(survivor, $"--join {address}");
        first.Kill();
        var refused = Pureq($"worker --listen {FreeAddress} --join {survivor}");
        Assert.Equal(1, refused.Code);
        Mentions($"the first worker, which kept the list of members at {address}, has gone", refused.Errors);

        Assert.Equal(Pureq(Command).Succeeded, Pureq($"{Command} --cluster {survivor}").Succeeded);

        using var again = Worker(address);
        second.Until(() => MembersAt(address).Contains(survivor));
        Mentions("using 2 workers", Pureq($"{Command} --cluster {address}").Errors);
    }

    [Fact]
    public void When_Redis_loses_its_data_a_worker_registers_again()
    {
        string store = FreeAddress,
            oldAddress = FreeAddress,
            newAddress = FreeAddress;
        using var redis = Redis(store);
        using var old = Worker(oldAddress, $"--redis {store}");
        redis.Kill();
        using var emptied = Redis(store);
        using var newcomer = Worker(newAddress, $"--redis {store}");
        old.Until(() => MembersAt(newAddress).Contains(oldAddress));
        Mentions("using 2 workers", Pureq($"{Command} --cluster {newAddress}").Errors);
    }
}
