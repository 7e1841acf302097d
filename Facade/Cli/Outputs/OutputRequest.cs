namespace PureQueue.Cli;

/// <summary>The files that a run is to write, by their paths.</summary>
internal sealed record OutputRequest
{
    public string? Records { get; init; }

    public bool WithUnfinished { get; init; }

    public string? Report { get; init; }

    public string? Trace { get; init; }

    public string? Snapshot { get; init; }

    public CheckpointPeriod? CheckpointPeriod { get; init; }

    /// <summary>Refuses an output that would overwrite an input, or another output.</summary>
    public static void RefuseOverlap(string?[] outputs, string?[] inputs)
    {
        var taken = Named(inputs).Select(AtomicFile.Resolved).ToHashSet();
        foreach (var path in Named(outputs))
        {
            if (path != "/dev/null" && !taken.Add(AtomicFile.Resolved(path)))
                throw Messages.BadInput(
                    "is named twice, so one use would overwrite the other; choose another name",
                    path
                );
        }
    }

    /// <summary>Opens every output, so that a bad path is refused before the run.</summary>
    /// <param name="inputs">The files that the run reads.</param>
    /// <param name="resumed">The snapshot that it goes on from, which only its successor may replace.</param>
    public RunOutputs Open(string?[] inputs, string? resumed = null)
    {
        RefuseOverlap([Records, Report, Trace], [resumed]);
        RefuseOverlap([Records, Report, Trace, Snapshot], inputs);
        return new(this);
    }

    private static IEnumerable<string> Named(string?[] paths) => paths.OfType<string>().Where(path => path.Length > 0);
}
