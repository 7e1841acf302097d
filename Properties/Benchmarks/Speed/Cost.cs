namespace PureQueue.Benchmarks;

/// <summary>What one call costs.</summary>
internal sealed record Cost(double Nanoseconds, double Bytes)
{
    private const int CallsBetweenReadings = 256;

    /// <summary>Measures the last of three spells, by when the code is fully compiled.</summary>
    public static Cost Of(Action call, double scale)
    {
        Spell(call, scale);
        Spell(call, scale);
        return Spell(call, scale);
    }

    public override string ToString() => $"{Nanoseconds:N0} ns, {Bytes:N0} bytes";

    private static Cost Spell(Action call, double scale)
    {
        var clock = Stopwatch.StartNew();
        var bytesBefore = GC.GetAllocatedBytesForCurrentThread();
        var calls = 0.0;
        do
        {
            for (var i = 0; i < CallsBetweenReadings; i++)
                call();
            calls += CallsBetweenReadings;
        } while (clock.Elapsed.TotalSeconds < 0.5 * scale);

        return new(
            clock.Elapsed.TotalNanoseconds / calls,
            (GC.GetAllocatedBytesForCurrentThread() - bytesBefore) / calls
        );
    }
}
