namespace PureQueue;

/// <summary>Refuses at once what would exhaust the memory later.</summary>
internal static class Memory
{
    // The collector needs room to move things, and the run some of its own.
    private const double UsableShare = 0.8;
    private const int ReserveBytes = 4 << 20;

    private static byte[]? reserve;

    /// <summary>The bytes that one large input may take.</summary>
    public static long Usable { get; } = (long)(UsableShare * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);

    public static string Limit => Invariant($"the limit of {Usable >> 20:N0} MB that this machine's memory sets");

    public static bool Has(double bytes) => bytes <= Usable;

    /// <exception cref="InputException">So many bytes are not to be had.</exception>
    public static void Require(double bytes, string cause, string remedy, string? file = null)
    {
        if (!Has(bytes))
            throw Lack(bytes, cause, remedy, file);
    }

    public static InputException Lack(double bytes, string cause, string remedy, string? file = null) =>
        new(Invariant($"{cause}, which need about {bytes / (1 << 20):N0} MB, beyond {Limit}; {remedy}"), file);

    /// <summary>Sets a little aside, since a heap that is quite full has no room to tell what filled it.</summary>
    public static void KeepReserve() => reserve ??= GC.AllocateUninitializedArray<byte>(ReserveBytes);

    public static void SpendReserve()
    {
        reserve = null;
        GC.Collect();
    }
}
