using PureQueue;

namespace Samples;

/// <summary>Two futures from one queue.</summary>
internal static class WhatIf
{
    public static void Run()
    {
        var day = new Simulation(ModelFile.Read("desk.yaml"), seed: 1);
        day.RunUntil(300);

        Simulation reinforced = day.Fork();
        reinforced.ChangeNetwork(day.State.Network.WithNode("Desk", desk => desk.WithServers(3)));
        foreach (var future in new[] { day, reinforced })
        {
            future.RunUntil(480);
            Console.WriteLine($"Mean wait {future.Summary["Desk"].MeanWait:F1}");
        }
    }
}
