namespace PureQueue.Benchmarks;

/// <summary>Measurements of the library's public API, with the runtime's default settings.</summary>
internal static class Operations
{
    public static int[] ForkSizes => [100, 1_000_000];

    /// <summary>Services for each second of processor time, and bytes allocated for each service.</summary>
    public static string Run(string model, double horizon)
    {
        var run = new Simulation(ModelFile.Read(model), new SimulationOptions { KeepRecords = false });
        var cpuBefore = Environment.CpuUsage.TotalTime;
        var bytesBefore = GC.GetAllocatedBytesForCurrentThread();
        run.RunUntil(horizon);
        var seconds = (Environment.CpuUsage.TotalTime - cpuBefore).TotalSeconds;
        var bytes = GC.GetAllocatedBytesForCurrentThread() - bytesBefore;
        var services = (double)run.Summary.Nodes.Sum(node => node.Served + node.Reneged);
        return Invariant($"{services / Math.Max(seconds, 1e-3)} {bytes / services}");
    }

    public static Cost Fork(int present, double scale)
    {
        var desk = Node.Named("Desk").WithInitial(present).WithService(Distribution.Exponential(1));
        var run = new Simulation(Network.Of(desk), 0);
        run.RunUntil(50);
        return Cost.Of(() => run.Fork(), scale);
    }

    public static Cost Step(string model, double scale)
    {
        var state = State.Initial(ModelFile.Read(model), 0);
        return Cost.Of(() => state = state.Step().After, scale);
    }

    // Another build has its own type for a cost, so these give plain numbers.
    public static double ForkNanoseconds(int present, double scale) => Fork(present, scale).Nanoseconds;

    public static double StepNanoseconds(string model, double scale) => Step(model, scale).Nanoseconds;
}
