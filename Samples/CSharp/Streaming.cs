using PureQueue;

namespace Samples;

/// <summary>A long run that keeps no records in memory.</summary>
internal static class Streaming
{
    public static void Run()
    {
        var longest = 0.0;
        using var file = new RecordFile("records.csv");
        var simulation = new Simulation(
            ModelFile.Read("ward.yaml"),
            new SimulationOptions
            {
                Source = RandomSource.Keyed(seed: 7),
                WarmUp = 200,
                KeepRecords = false,
            },
            file,
            Recorder.OfRecords(record => longest = Math.Max(longest, record.TimeBlocked ?? 0))
        );

        StopReason reason = simulation.Run(Stop.AfterCustomers(20_000).Or(Stop.AtTime(50_000)));
        file.Finish(withUnfinished: true);
        Console.WriteLine($"{reason}: the longest block was {longest:F1} hours");
    }
}
