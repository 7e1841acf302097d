using PureQueue;

namespace Samples;

/// <summary>Tracing a run, and moving through it.</summary>
internal static class TimeTravel
{
    public static void Run()
    {
        using (var trace = new TraceFile("day.trace"))
        {
            new Simulation(ModelFile.Read("desk.yaml"), new SimulationOptions(), trace).RunUntil(480);
            trace.Finish();
        }

        using var timeline = Timeline.OfTrace("day.trace");
        Console.WriteLine(timeline.SeekTime(240));
        Console.WriteLine(timeline.StepBack());
    }
}
