using FsCheck;

namespace PureQueue.Tests;

/// <summary>What most tests need to set a small case up and read it.</summary>
internal static class Shorthand
{
    public static string Root { get; } = FindRoot();

    public static NetworkShape Everything { get; } = NetworkShape.Any.WithAdditions(Additions.All);

    public static CustomerClass[] LowAndHigh =>
        [CustomerClass.Named("Low").WithPriority(1), CustomerClass.Named("High")];

    /// <summary>A next node with one server, no waiting room and service 20.</summary>
    public static Node SlowNext => Node.Named("Next").WithQueueCapacity(0).WithService(Deterministic(20));

    public static string InRepository(string path) => Path.Join(Root, path);

    public static Network Sample(string name) => ModelFile.Read(InRepository($"Samples/Models/{name}.yaml"));

    public static Network Workload(string name) =>
        ModelFile.Read(InRepository($"Properties/Benchmarks/Workloads/{name}.json"));

    public static Network CoreCase(string name) =>
        ModelFile.Read(InRepository($"Properties/Tests/Data/Conformance/core/{name}.json"));

    /// <summary>A node called Desk with a constant service, and arrivals at these dates.</summary>
    public static Node Desk(double service, params double[] arrivals) =>
        Node.Named("Desk").WithService(Deterministic(service)).WithArrivals(arrivals is [] ? null : Dates(arrivals));

    /// <summary>A node called Desk with exponential times at these rates.</summary>
    public static Node Markov(double arrivals, double service, int servers = 1) =>
        Node.Named("Desk").WithServers(servers).WithArrivals(Exponential(arrivals)).WithService(Exponential(service));

    public static Node WithClass(this Node node, string cls, double service, params double[] arrivals) =>
        node.WithArrivals(Dates(arrivals), cls).WithService(Deterministic(service), cls);

    public static Simulation RunTo(this Network network, double time, SimulationOptions? options = null)
    {
        var run = new Simulation(network, options ?? new());
        run.RunUntil(time);
        return run;
    }

    public static Simulation RunTo(this Network network, Stop stop)
    {
        var run = new Simulation(network, 0);
        run.Run(stop);
        return run;
    }

    public static Simulation RunTo(this Node node, double time, SimulationOptions? options = null) =>
        Network.Of(node).RunTo(time, options);

    public static List<VisitRecord> Services(this Simulation run, string node = "Desk") =>
        [
            .. run
                .Records.Where(record => record.Type == RecordType.Service && record.Node == node)
                .OrderBy(record => record.Id),
        ];

    public static double[] Exits(this Simulation run, string node = "Desk") =>
        [.. run.Services(node).Select(record => record.ExitDate!.Value)];

    public static double[] Starts(this Simulation run, string node = "Desk") =>
        [.. run.Services(node).Select(record => record.ServiceStartDate!.Value)];

    public static void Near(double expected, double? actual, double tolerance = 1e-9) =>
        Assert.InRange(actual ?? double.NaN, expected - tolerance, expected + tolerance);

    /// <summary>Within four standard errors, which must be small enough to mean something.</summary>
    public static void Agrees(double? exact, Estimate? estimate)
    {
        Near(exact!.Value, estimate!.Mean, 4 * estimate.StandardError!.Value + 1e-9);
        Assert.InRange(estimate.StandardError.Value, 0, 0.06 * Math.Abs(exact.Value) + 1e-9);
    }

    public static void Holds(this Property property, int tests = 100) =>
        Check.One(
            Config.QuickThrowOnFailure.WithMaxTest(tests).WithReplay(20261220, 1).WithQuietOnSuccess(true),
            property
        );

    public static string Refusal(Func<object?> action) => Assert.Throws<InputException>(action).Message;

    public static void Mentions(string part, string? text) => Assert.Contains(part, text, StringComparison.Ordinal);

    /// <summary>The action fails as bad input, with a message that names this cause.</summary>
    public static void IsRefused(string cause, Func<object?> action) => Mentions(cause, Refusal(action));

    /// <summary>The estimates of an experiment that has one scenario.</summary>
    public static ScenarioResult Estimates(this Experiment experiment) => experiment.Run().Scenarios.Single();

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder.FullName, "Functional.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the repository.");
        return folder.FullName;
    }
}
