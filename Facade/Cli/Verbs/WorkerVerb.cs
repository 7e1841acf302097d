using PureQueue.Cluster;

namespace PureQueue.Cli;

internal sealed class WorkerVerb(Command command)
{
    private readonly Option<string?> listen = command.Text(
        "--listen",
        "HOST:PORT",
        "Where clients and joining workers reach this one.",
        isRequired: true
    );
    private readonly Option<string?> join = command.Text("--join", "HOST:PORT", "Join the cluster of this worker.");
    private readonly Option<string?> redis = command.Text(
        "--redis",
        "ADDRESS",
        "Keep the list of members in Redis, so that the cluster outlives any one worker."
    );
    private readonly Option<int?> peerPort = command.Count(
        "--peer-port",
        "PORT",
        "The second port, on which workers talk to each other; by default any free one.",
        1,
        ushort.MaxValue
    );
    private readonly Option<int?> threads = command.Threads();
    private readonly SecurityOptions security = new(command);
    private readonly Option<bool> trusted = command.Flag(
        "--trusted-network",
        "Do without TLS beyond loopback: everyone who can reach the address may use it."
    );

    public static Verb Declare() =>
        new(
            "worker",
            "Run replications for pureq experiment --cluster, until Ctrl-C.",
            command => new WorkerVerb(command).Execute,
            "worker --listen 127.0.0.1:7400",
            "worker --listen 127.0.0.1:7401 --join 127.0.0.1:7400",
            "worker --listen 127.0.0.1:7400 --redis 127.0.0.1:6379"
        );

    private ExitCode Execute(ParseResult given)
    {
        using var interrupt = new Interrupt();
        var options = new WorkerOptions
        {
            Listen = given.GetValue(listen)!,
            Join = given.GetValue(join),
            Redis = given.GetValue(redis),
            PeerPort = given.GetValue(peerPort),
            Threads = given.GetValue(threads) ?? Environment.ProcessorCount,
            Tls = security.Read(given),
            IsNetworkTrusted = given.GetValue(trusted),
            Tell = news => Terminal.Tell($"pureq: {news}"),
        };
        var worker = Worker.StartAsync(options, interrupt.Token).GetAwaiter().GetResult();
        Terminal.Print($"Worker listening on {worker.Address} with {Figure.Count(options.Threads, "thread")}.");
        interrupt.Token.WaitHandle.WaitOne();
        worker.DisposeAsync().AsTask().GetAwaiter().GetResult();
        return ExitCode.Interrupted;
    }
}
