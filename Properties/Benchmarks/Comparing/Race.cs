namespace PureQueue.Benchmarks;

/// <summary>The speed of the working tree beside that of a commit, measured in turns.</summary>
internal static class Race
{
    public static void Print(Bench bench, string commit)
    {
        var earlier = Build.OfCommit(commit);
        var today = Build.OfWorkingTree();

        void Row(string name, Func<Build, double> nanoseconds)
        {
            var rounds = bench.Repeat(() => (Before: nanoseconds(earlier), Now: nanoseconds(today)));
            var before = rounds.Median(round => round.Before);
            var now = rounds.Median(round => round.Now);
            Table.Row(name, $"{before:N0}", $"{now:N0}", $"{rounds.Median(round => round.Before / round.Now):0.00}");
        }

        Table.Header("Measure", $"ns at {commit}", "ns now", "Times as fast");
        var known = Workload.All.Where(workload => Reads(earlier, workload));
        foreach (var workload in known.Concat([Workload.OfNodes(bench, 1000), Workload.OfNodes(bench, 10_000)]))
            Row($"A visit in {workload.Name}", build => 1e9 / bench.SimulateEvents(build.Tool, workload).Rate);
        Row("`State.Step`", build =>
            build.Bind(Operations.StepNanoseconds)(Workload.Named("tandem").Path, bench.Scale)
        );
        foreach (var present in Operations.ForkSizes)
            Row($"`Fork`, {present:N0} present", build => build.Bind(Operations.ForkNanoseconds)(present, bench.Scale));
    }

    /// <summary>An earlier build may lack a workload's features.</summary>
    private static bool Reads(Build build, Workload workload)
    {
        using var check = Bench.Start(build.Tool, "check", workload.Path);
        check.WaitForExit();
        return check.ExitCode == 0;
    }
}
