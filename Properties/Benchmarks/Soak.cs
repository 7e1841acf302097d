using PureQueue.Properties;

namespace PureQueue.Benchmarks;

/// <summary>Tries every law on far more random networks than the tests have time for.</summary>
internal static class Soak
{
    private const int Batch = 250;
    private const int Told = 5000;
    private const int MostBreachesShown = 10;

    public static int Run(int networks)
    {
        var everything = Law.All([.. Laws.Catalogue]);
        var broken = 0;
        var tried = 0;

        void Try(int batch, ParallelLoopState loop)
        {
            var trials = Math.Min(Batch, networks - batch * Batch);
            if (
                everything.Refute(NetworkShape.Any.WithAdditions(Additions.All), trials, seed: (ulong)batch)
                is not { } found
            )
            {
                var count = Interlocked.Add(ref tried, trials);
                if (count % Told == 0)
                    Console.Error.WriteLine($"{count:N0} so far");
                return;
            }
            Console.WriteLine($"{found}{found.Error}");
            if (Interlocked.Increment(ref broken) >= MostBreachesShown)
                loop.Stop();
        }

        var batches = (networks + Batch - 1) / Batch;
        Parallel.For(0, batches, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, Try);
        Console.WriteLine(
            broken == 0 ? $"{networks:N0} networks obey all {Laws.Catalogue.Length} laws." : "A law was broken."
        );
        return Math.Min(broken, 1);
    }
}
