namespace PureQueue.Cli;

/// <summary>The files that a run is to write, by their paths.</summary>
internal sealed record OutputRequest
{
    public string? Records { get; init; }

    public bool WithUnfinished { get; init; }

    public string? Report { get; init; }

    public AnimationRequest? Animation { get; init; }

    public string? Trace { get; init; }

    public string? Snapshot { get; init; }

    public CheckpointPeriod? CheckpointPeriod { get; init; }

    /// <summary>Opens every output, so that a bad path is refused before the run.</summary>
    /// <param name="inputs">The files that the run reads.</param>
    /// <param name="resumed">The snapshot that it goes on from, which only its successor may replace.</param>
    public RunOutputs Open(string?[] inputs, string? resumed = null)
    {
        Overlaps.Refuse([Records, Report, Trace, Animation?.Path], [resumed]);
        var outputs = Outputs.Open([Records, Trace, Snapshot, Report, Animation?.Path], inputs);
        if (CheckpointPeriod is not null && outputs.IsStream(Snapshot!) && Snapshot != OutputPath.Nowhere)
            throw Messages.BadInput("takes only one snapshot; with --checkpoint-every, name a file", Snapshot);

        Misnomers.OfTable(Records);
        Misnomers.OfPage(Report);
        Misnomers.OfPage(Animation?.Path);
        WarnIfBrokenByResuming(outputs);
        return new(this, outputs);
    }

    private void WarnIfBrokenByResuming(Outputs outputs)
    {
        const string cannot = "warning: a resumed run cannot add to it, and a kill loses";
        if (
            Snapshot is not null
            && Records is not null
            && TableSink.FormatOf(Records) is TableFormat.Parquet or TableFormat.Workbook
        )
            Terminal.Tell($"{Records}: {cannot} all of it; .csv and .csv.gz can be carried on");
        if (CheckpointPeriod is null)
            return;
        foreach (var path in new[] { Records, Trace }.OfType<string>())
        {
            if (outputs.IsStream(path) && path != OutputPath.Nowhere)
                Terminal.Tell($"{path}: {cannot} track of where it stood; name a file to have it carried on");
        }
    }
}
