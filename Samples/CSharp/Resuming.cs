using PureQueue;

namespace Samples;

/// <summary>Saving a run, and going on with it.</summary>
internal static class Resuming
{
    public static void Run()
    {
        var morning = new Simulation(ModelFile.Read("desk.yaml"), seed: 1);
        morning.RunUntil(240);
        Snapshot.Save(morning, "noon.snapshot");

        Simulation resumed = Snapshot.Load("noon.snapshot");
        resumed.RunUntil(480);
        morning.RunUntil(480);
        Console.WriteLine(resumed.Summary.ToJson() == morning.Summary.ToJson());
    }
}
