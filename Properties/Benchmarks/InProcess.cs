namespace PureQueue.Benchmarks;

/// <summary>Measurements of the library, with the runtime's default settings.</summary>
internal static class InProcess
{
    /// <summary>Services for each second of processor time, and bytes allocated for each service.</summary>
    public static string Library(string model, double horizon)
    {
        var run = new Simulation(ModelFile.Read(model), new SimulationOptions { KeepRecords = false });
        var (cpu, bytes) = (Environment.CpuUsage.TotalTime, GC.GetAllocatedBytesForCurrentThread());
        run.RunUntil(horizon);
        var (seconds, allocated) = (
            (Environment.CpuUsage.TotalTime - cpu).TotalSeconds,
            GC.GetAllocatedBytesForCurrentThread() - bytes
        );
        var services = (double)run.Summary.Nodes.Sum(node => node.Served + node.Reneged);
        return Invariant($"{services / Math.Max(seconds, 1e-3)} {allocated / services}");
    }

    public static IEnumerable<(string Name, Action Once)> Operations()
    {
        foreach (var present in new[] { 100, 1_000_000 })
        {
            var run = new Simulation(
                Network.Of(Node.Named("Desk").WithInitial(present).WithService(Distribution.Exponential(1))),
                0
            );
            run.RunUntil(50);
            yield return (Invariant($"`Fork`, {present:N0} present"), () => run.Fork());
        }

        var state = State.Initial(ModelFile.Read(Bench.Workload("tandem")), 0);
        yield return ("`State.Step`, with its happenings", () => state = state.Step().After);
    }

    /// <summary>Each structure of our own beside its library twin: take the first item and add another.</summary>
    public static IEnumerable<(string Name, Action Ours, Action Twin)> Structures()
    {
        var (random, order) = (new Random(0), 0L);
        Timer Later(double date) => new(date - Math.Log(1 - random.NextDouble()), order++, 0, EventKind.Reneging);
        var (fifo, queue, agenda, tree) = (
            default(Fifo),
            ImmutableQueue<Visit>.Empty,
            default(Agenda<Timer>),
            (Tree<Timer>?)null
        );
        var (many, few) = (ImmutableSortedSet<Timer>.Empty, ImmutableSortedSet<Timer>.Empty);
        for (var i = 0; i < 100; i++)
            (fifo, queue, agenda, many) = (
                fifo.Append(default),
                queue.Enqueue(default),
                agenda.Add(Later(0)),
                many.Add(Later(0))
            );
        for (var i = 0; i < 3; i++)
            (tree, few) = (tree.Put(Later(0)), few.Add(Later(0)));
        yield return (
            "`Fifo` of 100, against `ImmutableQueue`",
            () => fifo = fifo.RemoveFirst().Append(default),
            () => queue = queue.Dequeue().Enqueue(default)
        );
        yield return (
            "`Agenda` of 100, against `ImmutableSortedSet`",
            () => agenda = agenda.RemoveFirst().Add(Later(agenda.First.Date)),
            () => many = many.Remove(many.Min).Add(Later(many.Min.Date))
        );
        yield return (
            "`Tree` of 3, against `ImmutableSortedSet`",
            () => tree = tree!.RemoveFirst().Put(Later(tree!.First().Date)),
            () => few = few.Remove(few.Min).Add(Later(few.Min.Date))
        );

        var digits = new byte[64];
        yield return (
            "Writing a time, against `double.TryFormat`",
            () => ShortestDecimal.Write(random.NextDouble() * 1000, digits),
            () => (random.NextDouble() * 1000).TryFormat(digits, out _, default, CultureInfo.InvariantCulture)
        );
    }

    /// <summary>The nanoseconds and bytes of one call, in the last of three spells, by when the code is fully compiled.</summary>
    public static (double Nanoseconds, double Bytes) Cost(Action once, double scale) =>
        Enumerable
            .Range(0, 3)
            .Select(_ =>
            {
                var (clock, bytes, calls) = (Stopwatch.StartNew(), GC.GetAllocatedBytesForCurrentThread(), 0L);
                for (; calls % 256 > 0 || clock.Elapsed.TotalSeconds < 0.5 * scale; calls++)
                    once();
                return (
                    clock.Elapsed.TotalNanoseconds / calls,
                    (double)(GC.GetAllocatedBytesForCurrentThread() - bytes) / calls
                );
            })
            .ToList()[^1];
}
