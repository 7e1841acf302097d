using PureQueue.Cluster;

namespace PureQueue.Cli;

internal sealed class WorkerVerb : Verb
{
    private readonly Option<string?> listen,
        join,
        redis;
    private readonly Option<long?> peerPort,
        threads;
    private readonly Option<bool> trusted;
    private readonly SecurityOptions security;

    public WorkerVerb()
        : base(
            "worker",
            "Run replications for pureq experiment --cluster, until Ctrl-C.",
            "worker --listen 127.0.0.1:7400",
            "worker --listen 127.0.0.1:7401 --join 127.0.0.1:7400",
            "worker --listen 127.0.0.1:7400 --redis 127.0.0.1:6379"
        )
    {
        listen = Command.Text("--listen", "HOST:PORT", "Where clients and joining workers reach this one.");
        listen.Required = true;
        join = Command.Text("--join", "HOST:PORT", "Join the cluster of this worker.");
        redis = Command.Text(
            "--redis",
            "ADDRESS",
            "Keep the list of members in Redis, so that the cluster outlives any one worker."
        );
        peerPort = Command.Whole(
            "--peer-port",
            "PORT",
            "The second port, on which workers talk to each other; by default any free one.",
            1,
            ushort.MaxValue
        );
        threads = Command.Whole(
            "--threads",
            "N",
            "The replications to run at once; by default one for each core.",
            1,
            1024
        );
        security = new(Command);
        trusted = Command.Flag(
            "--trusted-network",
            "Do without TLS beyond loopback: everyone who can reach the address may use it."
        );
    }

    public override int Execute(ParseResult given)
    {
        using var interrupt = new Interrupt();
        var options = new WorkerOptions
        {
            Listen = given.GetValue(listen)!,
            Join = given.GetValue(join),
            Redis = given.GetValue(redis),
            PeerPort = (int?)given.GetValue(peerPort),
            Threads = (int?)given.GetValue(threads) ?? Environment.ProcessorCount,
            Tls = security.Read(given),
            IsNetworkTrusted = given.GetValue(trusted),
        };
        var worker = Worker.StartAsync(options, interrupt.Token).GetAwaiter().GetResult();
        Terminal.Print(
            Invariant($"Worker listening on {worker.Address} with {Figure.Count(options.Threads, "thread")}.")
        );
        interrupt.Token.WaitHandle.WaitOne();
        worker.DisposeAsync().AsTask().GetAwaiter().GetResult();
        return Program.Interrupted;
    }
}
