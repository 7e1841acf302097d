namespace PureQueue;

/// <summary>A log of real visits, or a run's records, read from a CSV file as people save them.</summary>
public sealed class LogFile
{
    private LogFile(ArrivalLog log, IEnumerable<string> notes, IEnumerable<Problem> warnings) =>
        (Log, Notes, Warnings) = (log, [.. notes], [.. warnings]);

    /// <summary>The customers, for <see cref="SimulationOptions.Log"/>.</summary>
    public ArrivalLog Log { get; }

    /// <summary>How the file was understood: the columns used, time 0, and what is left to the model.</summary>
    public ImmutableArray<string> Notes { get; }

    /// <summary>Why a run on this log may not answer the question put to it.</summary>
    public ImmutableArray<Problem> Warnings { get; }

    /// <summary>Reads a log for a model. Every row is used, or reported by its line and column.</summary>
    /// <exception cref="InputException">A row is bad, or something is ambiguous that an option must settle.</exception>
    public static LogFile Read(
        string path,
        Network network,
        LogOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        options ??= new();
        using var stream = InputFile.Open(path);
        var table = new LogTable(stream, path, options, cancellation);
        var rows = new LogRows(table, new LogFormat(table, options), network);
        var log = new LogAssembly(rows, table, network, options.Seed).Build();
        return new(
            log,
            table.Notes,
            table
                .Warnings.Concat(WarningsFor(table, network))
                .Select(message => new Problem("", message, isWarning: true) { File = path })
        );
    }

    private static IEnumerable<string> WarningsFor(LogTable table, Network network)
    {
        var settings = network.Nodes.SelectMany(node => node.AllSettings).ToList();
        if (settings.Any(each => each.Initial > 0))
            yield return "the model's initial customers are not used, since the log supplies every customer";
        var features = new (string Name, bool IsUsed)[]
        {
            ("processor sharing", network.Nodes.Any(node => node.Servers is SharedProcessor)),
            (
                "pre-emption",
                network.Nodes.Any(node =>
                    node.PriorityPreemption is not null || node.Servers is ITimetable { Preemption: not null }
                )
            ),
            ("reneging", settings.Any(each => each.Patience is not null)),
            ("baulking", settings.Any(each => each.Baulking is not null)),
            (
                "class changes",
                settings.Any(each => !each.ClassChange.IsEmpty)
                    || network.Classes.Any(each => !each.ChangesWhileWaiting.IsEmpty)
            ),
            ("a random order of service", network.Nodes.Any(node => node.Discipline == Discipline.Random)),
        }
            .Where(feature => feature.IsUsed)
            .Select(feature => feature.Name)
            .ToList();
        if (table.Has(LogColumn.RecordType) && features.Count > 0)
            yield return $"the model has {string.Join(", ", features)}, under which records do not hold the work that was asked for, so waits will differ from those recorded";
    }
}
