namespace PureQueue;

/// <summary>A log of real visits, or a run's records, read from a file as people save them.</summary>
public sealed class LogFile
{
    private LogFile(ArrivalLog log, LogRemarks remarks)
    {
        Log = log;
        Notes = [.. remarks.Notes];
        Warnings = [.. remarks.WarningsAsProblems];
    }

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
        options = (options ?? new()).InUnitOf(network);
        if (options.Attributes.Keys.Except(network.AttributeNames).FirstOrDefault() is { } name)
            throw new InputException($"--attribute: {Spelling.Unknown("attribute", name, network.AttributeNames)}");
        using var reading = LogReading.Open(path, options, LogUse.Run, cancellation);
        var table = reading.Table;
        var reader = new LogRows(reading, network);
        var rows = reader.Read();
        Array.Sort(rows);
        var log = new LogAssembly(rows, reading).Build(network, options.Seed, reader.AttributeAt);
        table.Remarks.Warnings.AddRange(WarningsFor(network, isOfRecords: table.Has(LogColumn.RecordType)));
        return new(log, table.Remarks);
    }

    private static IEnumerable<string> WarningsFor(Network network, bool isOfRecords)
    {
        if (network.Nodes.SelectMany(node => node.AllSettings).Any(settings => settings.Initial > 0))
            yield return "the model's initial customers are not used, since the log supplies every customer";
        var features = string.Join(", ", FeaturesThatRecordsHide(network));
        if (isOfRecords && features.Length > 0)
        {
            yield return $"the model has {features}, under which records do not hold the work that was asked for, "
                + "so waits will differ from those recorded";
        }
    }

    private static IEnumerable<string> FeaturesThatRecordsHide(Network network)
    {
        var settings = network.Nodes.SelectMany(node => node.AllSettings).ToList();
        if (settings.Exists(each => each.WrapUp is not null))
            yield return "wrap-up";
        if (network.Nodes.Any(node => node.HasSetups || node.Breakdowns is not null))
            yield return "set-ups or breakdowns";
        if (network.Nodes.Any(node => node.Discipline == Discipline.ShortestRemaining))
            yield return "pre-emption by size";
        if (network.Nodes.Any(node => node.Servers is SharedProcessor))
            yield return "processor sharing";
        if (
            network.Nodes.Any(node =>
                node.PriorityPreemption is not null || node.Servers is ITimetable { Preemption: not null }
            )
        )
            yield return "pre-emption";
        if (settings.Any(each => each.Patience is not null))
            yield return "reneging";
        if (settings.Any(each => each.Baulking is not null))
            yield return "baulking";
        if (
            settings.Any(each => !each.ClassChange.IsEmpty)
            || network.Classes.Any(cls => !cls.ChangesWhileWaiting.IsEmpty)
        )
            yield return "class changes";
        if (network.Nodes.Any(node => node.Discipline == Discipline.Random))
            yield return "a random order of service";
    }
}
