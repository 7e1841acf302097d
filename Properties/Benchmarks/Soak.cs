using PureQueue.Properties;

namespace PureQueue.Benchmarks;

/// <summary>Tries every law on far more random networks than the tests have time for.</summary>
internal static class Soak
{
    private const int Batch = 250;

    public static int Run(int networks)
    {
        var (everything, broken) = (Law.All([.. Laws.Catalogue]), 0);
        Parallel.For(
            0,
            (networks + Batch - 1) / Batch,
            new() { MaxDegreeOfParallelism = Environment.ProcessorCount },
            (batch, loop) =>
            {
                if (
                    everything.Refute(NetworkShape.Any, Math.Min(Batch, networks - batch * Batch), (ulong)batch)
                    is not { } found
                )
                    return;
                Console.WriteLine($"{found}{found.Error}");
                if (Interlocked.Increment(ref broken) >= 3)
                    loop.Stop();
            }
        );
        Console.WriteLine(
            broken == 0
                ? Invariant($"{networks:N0} networks obey all {Laws.Catalogue.Length} laws.")
                : "A law was broken."
        );
        return Math.Min(broken, 1);
    }
}
