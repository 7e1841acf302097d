using PureQueue;

namespace Samples;

/// <summary>A logged morning, with one desk and with two.</summary>
internal static class RealLog
{
    public static void Run()
    {
        var network = ModelFile.Read("desk.yaml");
        var file = LogFile.Read(
            "visits.csv",
            network,
            new LogOptions
            {
                TimeUnit = TimeSpan.FromMinutes(1),
                Columns = new Dictionary<LogRole, string>
                {
                    [LogRole.Arrival] = "Came in",
                    [LogRole.Service] = "Time at desk",
                },
            }
        );

        for (var desks = 1; desks <= 2; desks++)
        {
            var simulation = new Simulation(
                network.WithNode("Desk", desk => desk.WithServers(desks)),
                new SimulationOptions { Log = file.Log }
            );
            simulation.Run(Stop.WhenExhausted);
            Console.WriteLine($"With {desks}: mean wait {simulation.Summary["Desk"].MeanWait:F1}");
        }
    }
}
