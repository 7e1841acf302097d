using PureQueue.Benchmarks;

const string Usage = """
    With no arguments  Prints the speed tables.
    table NAME         Prints one of them: engines, days, workloads, peers, growth, others or structures.
    race COMMIT        Prints the speed of the working tree beside that of a commit.
    --quick            After the tables, a race, coverage, overflows or optima: uses tiny runs, to check that they work.
    compare COMMIT N   Compares all that the working tree and a commit print and write, on N generated networks.
    records COMMIT N   Compares only their records, which no release may change.
    coverage N         Prints how often the intervals of N experiments on each of ten models hold the exact values.
    overflows N        Prints rare chances by splitting beside the exact ones, and how many of N intervals cover.
    optima N           Prints how near N searches on each of two problems come to the optima that theory gives.
    laws N             Tries every law on N generated networks.
    engines N          Compares the recursions with the transitions on N generated networks to which they apply.
    kills N            Kills N runs, experiments, searches and workers at random moments, and compares their results.
    """;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
using var bench = new Bench(isQuick: args is [.., "--quick"]);
var tables = new OrderedDictionary<string, Action>
{
    ["engines"] = new Engines(bench).PrintLongRuns,
    ["days"] = new Engines(bench).PrintExperiments,
    ["workloads"] = new Throughput(bench).PrintWorkloads,
    ["peers"] = new Throughput(bench).PrintPeers,
    ["growth"] = new Growth(bench).Print,
    ["others"] = new OtherMeasures(bench).Print,
    ["structures"] = new Structures(bench).Print,
};
switch (args)
{
    case [] or ["--quick"]:
        Bench.Publish(Bench.Root, Path.GetDirectoryName(Bench.Tool)!);
        foreach (var table in tables.Values)
            table();
        return 0;
    case ["table", var name] when tables.TryGetValue(name, out var print):
        Bench.Publish(Bench.Root, Path.GetDirectoryName(Bench.Tool)!);
        print();
        return 0;
    case ["race", _] or ["race", _, "--quick"]:
        Race.Print(bench, args[1]);
        return 0;
    case ["compare", var commit, var count] when int.TryParse(count, out var networks) && networks > 0:
        return Comparison.Run(commit, networks, isRecordsOnly: false);
    case ["records", var commit, var count] when int.TryParse(count, out var networks) && networks > 0:
        return Comparison.Run(commit, networks, isRecordsOnly: true);
    case ["coverage", _, "--quick"]:
        return Coverage.Print(experiments: 5);
    case ["coverage", var count] when int.TryParse(count, out var experiments) && experiments > 0:
        return Coverage.Print(experiments);
    case ["overflows", _, "--quick"]:
        return Overflows.Print(intervals: 1, isQuick: true);
    case ["overflows", var count] when int.TryParse(count, out var intervals) && intervals >= 0:
        return Overflows.Print(intervals, isQuick: false);
    case ["optima", _, "--quick"]:
        return Optima.Print(seeds: 1, isQuick: true);
    case ["optima", var count] when int.TryParse(count, out var seeds) && seeds > 0:
        return Optima.Print(seeds, isQuick: false);
    case ["laws", var count] when int.TryParse(count, out var networks) && networks > 0:
        return Soak.Run(networks);
    case ["kills", var count] when int.TryParse(count, out var kills) && kills > 0:
        Bench.Publish(Bench.Root, Path.GetDirectoryName(Bench.Tool)!);
        return new KillSoak(bench).Run(kills);

    case ["engines", var count] when int.TryParse(count, out var networks) && networks > 0:
        return EngineSoak.Run(networks);

    // The speed tables start these two, each as a process of its own.
    case ["baseline", var name, var horizon]:
        Console.WriteLine(Baseline.Measure(name, double.Parse(horizon, CultureInfo.InvariantCulture)));
        return 0;
    case ["library", var model, var horizon]:
        Console.WriteLine(Operations.Run(model, double.Parse(horizon, CultureInfo.InvariantCulture)));
        return 0;
    default:
        Console.Error.WriteLine(Usage);
        return 2;
}
