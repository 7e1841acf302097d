namespace PureQueue;

/// <summary>One replication to run.</summary>
internal sealed record ReplicationJob(ScenarioSetup Setup, RandomSource Source, double WarmUp)
{
    /// <summary>What stands before a message about it, to tell its scenario.</summary>
    public string Label { get; init; } = "";

    /// <summary>
    /// A job from <see cref="ToBytes"/>. The caller reads the setup, and so can keep it for the next job.
    /// </summary>
    public static ReplicationJob FromBytes(byte[] bytes, Func<byte[], ScenarioSetup> readSetup)
    {
        var archive = Archive.Reading(bytes);
        var setup = readSetup(archive.Bytes(null));
        return new(setup, RandomSource.Keyed(seed: archive.Word(0), replication: archive.Word(0)), archive.Number(0));
    }

    /// <summary>The job as data, with the bytes of its setup.</summary>
    public byte[] ToBytes(byte[] setup) =>
        Archive.Written(archive =>
        {
            archive.Bytes(setup);
            archive.Word(Source.Seed);
            archive.Word(Source.Replication);
            archive.Number(WarmUp);
        });

    public Replication Run(CancellationToken cancellation) => Setup.Run(Source, WarmUp, cancellation);
}
