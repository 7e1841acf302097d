using PureQueue.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
switch (args)
{
    case [] or ["--quick"]:
        using (var bench = new Bench(isQuick: args.Length > 0))
            Tables.Print(bench);
        return 0;
    case ["laws", var count] when int.TryParse(count, out var networks) && networks > 0:
        return Soak.Run(networks);
    case ["baseline", var name, var horizon]:
        Console.WriteLine(Baseline.Measure(name, double.Parse(horizon, CultureInfo.InvariantCulture)));
        return 0;
    case ["library", var model, var horizon]:
        Console.WriteLine(InProcess.Library(model, double.Parse(horizon, CultureInfo.InvariantCulture)));
        return 0;
    default:
        Console.Error.WriteLine(
            "With no arguments: prints the speed tables. --quick: the same on tiny runs, to check that they work. laws N: tries every law on N random networks."
        );
        return 2;
}
