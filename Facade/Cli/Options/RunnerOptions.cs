namespace PureQueue.Cli;

/// <summary>The options that say where replications run, and where they are kept.</summary>
internal sealed class RunnerOptions(Command command)
{
    private readonly Option<int?> threads = command.Threads();
    private readonly Option<Engine?> engine = command.Engine();
    private readonly Option<string?> folder = command.Text(
        "--out",
        "DIR",
        "Keep the replications here, so that the same command can carry on."
    );
    private readonly Option<string?> cluster = command.Text(
        "--cluster",
        "HOST:PORT",
        "Run on the cluster of the worker at this address."
    );
    private readonly SecurityOptions security = new(command);

    public string? Folder(ParseResult given) => given.GetValue(folder);

    /// <summary>Refuses a bad path before the work, unless it is in the folder, which may not exist yet.</summary>
    public void CheckOutputs(ParseResult given, string?[] paths, string model)
    {
        OutputRequest.RefuseOverlap(paths, [model]);
        foreach (var path in paths.OfType<string>().Where(path => !IsInFolder(path, Folder(given))))
            AtomicFile.CheckWritable(path);
    }

    /// <summary>Connects to any cluster, and does some work with a progress bar.</summary>
    public T Use<T>(ParseResult given, Func<ExperimentOptions, CancellationToken, T> work)
    {
        given.Needs(cluster, security.All);
        if (given.Has(cluster) && given.Has(threads))
            throw Messages.BadInput("--threads has no effect with --cluster; give it to each worker");

        using var interrupt = new Interrupt();
        var runner = given.GetValue(cluster) is { } address
            ? security.Connect(given, address, interrupt.Token)
            : Runner.Threads(given.GetValue(threads) ?? Environment.ProcessorCount);
        using var connection = runner as IDisposable;
        var options = new ExperimentOptions
        {
            Runner = runner,
            Folder = Folder(given),
            Engine = given.GetValue(engine) ?? Engine.Auto,
        };
        return ProgressBar.During(progress => work(options with { Progress = progress }, interrupt.Token));
    }

    private static bool IsInFolder(string path, string? folder)
    {
        if (string.IsNullOrEmpty(folder) || path.Length == 0)
            return false;
        return Path.GetDirectoryName(Path.GetFullPath(path))
            == Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
    }
}
