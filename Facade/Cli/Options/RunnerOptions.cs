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

    /// <summary>Opens the outputs, which may be in the folder, but must not be among its own files.</summary>
    public Outputs OpenOutputs(
        ParseResult given,
        string model,
        string? table,
        string? report,
        string? savedModel = null
    )
    {
        string?[] paths = [table, report, savedModel];
        string?[] inputs = [model, .. security.Files(given)];
        if (Folder(given) is { Length: > 0 } path)
        {
            // The folder's own table is the same one, so it may be asked for again.
            Overlaps.RefuseInFolder(path, [table], name => IsKept(name) && name != ExperimentFolder.TableName);
            Overlaps.RefuseInFolder(path, [report, savedModel, .. inputs], IsKept);
            if (paths.Any(output => output is { Length: > 0 } && Overlaps.IsDirectlyIn(path, output)))
                ExperimentFolder.Using(path, () => Directory.CreateDirectory(path));
        }

        Misnomers.OfTable(table);
        Misnomers.OfPage(report);
        return Outputs.Open(paths, inputs);
    }

    /// <summary>Connects to any cluster, and does some work with a progress bar.</summary>
    public T Use<T>(ParseResult given, Func<ExperimentOptions, CancellationToken, T> work)
    {
        given.Needs(cluster, security.All);
        if (given.Has(cluster) && given.Has(threads))
            throw Messages.BadInput("--threads has no effect with --cluster; give it to each worker");

        using var interrupt = new Interrupt();
        using var workers = given.GetValue(cluster) is { } address
            ? new WorkerCount(security.Connect(given, address, interrupt.Token))
            : null;
        var options = new ExperimentOptions
        {
            Runner = workers?.Runner ?? Runner.Threads(given.GetValue(threads) ?? Environment.ProcessorCount),
            Folder = Folder(given),
            Engine = given.GetValue(engine) ?? Engine.Auto,
        };
        return ProgressBar.During(
            progress => work(options with { Progress = progress }, interrupt.Token),
            onReport: () => workers?.TellIfChanged()
        );
    }

    private static bool IsKept(string name) => ExperimentFolder.Keeps(name) || SearchFolder.Keeps(name);
}
