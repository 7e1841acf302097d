namespace PureQueue;

/// <summary>A run's options as data, apart from its log and its tracker.</summary>
internal static class StoredOptions
{
    public static SimulationOptions Store(Archive archive, SimulationOptions options)
    {
        var first = options with
        {
            Source = Store(archive, options.Source),
            WarmUp = archive.Number(options.WarmUp),
            TargetWait = archive.OptionalTime(options.TargetWait),
            KeepRecords = archive.Flag(options.KeepRecords),
            KeepHistory = archive.Flag(options.KeepHistory),
            MaxPresent = (int)archive.Count(options.MaxPresent, int.MaxValue),
        };
        if (archive.Version == 1)
            return first.AsRelease1();
        return first with
        {
            Visits = archive.Flag(options.Visits is not null)
                ? (Visits)archive.Count((int)(options.Visits ?? 0), (int)Visits.Began)
                : null,
            ShortWait = archive.OptionalTime(options.ShortWait),
            TargetTimeInSystem = archive.OptionalTime(options.TargetTimeInSystem),
            PeriodLength = archive.OptionalTime(options.PeriodLength),
            Cycle = archive.OptionalTime(options.Cycle),
            KeepOccupancy = archive.Flag(options.KeepOccupancy),
            IsFromRelease1 = archive.Flag(options.IsFromRelease1),
        };
    }

    private static RandomSource Store(Archive archive, RandomSource source)
    {
        var isCiw = archive.Flag(source.IsCiw);
        var seed = archive.Word(source.Seed);
        var replication = archive.Word(source.Replication);
        return isCiw ? RandomSource.Ciw(seed) : RandomSource.Keyed(seed, replication);
    }
}
