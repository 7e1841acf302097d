namespace PureQueue.Tests;

public class SpecialQueueTests
{
    private const string Poisson = "arrivals: { type: exponential, rate: 0.5 }";
    private const string Markovian = $"{Poisson}, service: {{ type: exponential, rate: 1 }}";
    private const string General = $"{Poisson}, service: {{ type: gamma, mean: 1, sd: 0.6 }}";
    private const string Failing = "upTime: { type: exponential, rate: 0.1 }, repair: { type: exponential, rate: 0.4 }";

    [Theory]
    [InlineData($"breakdowns: {{ {Failing} }}", 4.66667, 0.2)]
    [InlineData($"breakdowns: {{ {Failing}, clock: busy }}", 4.16667, 0.125)]
    public void A_server_that_fails(string keys, double timeInSystem, double down)
    {
        var network = Lone($"{Markovian}, {keys}");
        var exact = Theory.Solve(network);
        Near(timeInSystem, exact.MeanTimeInSystem, 1e-5);
        Near(down, exact["Desk"].DownShare);
        Agrees(down, AgreesWithTheory(network)["Desk.downShare"]);
    }

    [Fact]
    public void A_setup_after_each_idle_spell_adds_its_mean_to_the_wait()
    {
        var network = Lone($"{Markovian}, setup: {{ time: {{ type: exponential, mean: 1.5 }}, afterIdle: 0 }}");
        Near(1 + 1.5, Theory.Solve(network)["Desk"].MeanWait);
        Agrees(Theory.Solve(network)["Desk"].SetupShare, AgreesWithTheory(network)["Desk.setupShare"]);
    }

    [Theory]
    [InlineData($"{General}, setup: {{ time: 2, afterIdle: 1 }}")]
    [InlineData($"{General}, breakdowns: {{ upTime: {{ type: exponential, mean: 8 }}, repair: 2 }}")]
    [InlineData($"{Markovian}, discipline: shortestFirst")]
    [InlineData($"{Markovian}, discipline: shortestRemaining")]
    [InlineData(
        $"{Poisson}, service: {{ type: pmf, values: [0.5, 1, 4], probabilities: [0.5, 0.3, 0.2] }}, discipline: shortestRemaining"
    )]
    [InlineData($"{Poisson}, service: {{ type: empirical, values: [0.5, 0.5, 3] }}, discipline: shortestFirst")]
    public void Other_single_servers(string keys) => AgreesWithTheory(Lone(keys));

    [Theory]
    [InlineData(0.5, "exit", 2.875)]
    [InlineData(0.8, "Join", 7)]
    public void A_fork_to_two_servers(double rate, string join, double timeInSystem)
    {
        Node Branch(string name) => Node.Named(name).WithService(Exponential(1)).WithRouting(Router.To(join));
        Node[] joins = join == "exit" ? [] : [Node.Named(join).WithService(Deterministic(0))];
        var network = Network.Of([
            Desk(0).WithArrivals(Exponential(rate)).WithRouting(Router.Fork(["A", "B"], join)),
            Branch("A"),
            Branch("B"),
            .. joins,
        ]);
        Near(timeInSystem, Theory.Solve(network).MeanTimeInSystem);
        AgreesWithTheory(network);
    }

    [Fact]
    public void Retrials()
    {
        var orbit = Node.Named("Orbit")
            .WithServers(Servers.Infinite)
            .WithService(Exponential(0.5))
            .WithRouting(Router.To("Desk"));
        var desk = Markov(0.7, 1).WithQueueCapacity(0).WithWhenFull(Router.To("Orbit"));
        Near(4.9, Theory.Solve(Network.Of(desk, orbit))["Orbit"].MeanPresent);
        Near(8, Theory.Solve(Network.Of(desk, orbit)).MeanTimeInSystem);
        var steady = Network.Of(desk.WithService(Deterministic(1)), orbit);
        Agrees(Theory.Solve(steady)["Desk"].LostShare, AgreesWithTheory(steady)["Desk.lostShare"]);
    }

    [Theory]
    [InlineData($"{Markovian}, servers: 2, breakdowns: {{ {Failing} }}", "breakdowns")]
    [InlineData($"{Markovian}, breakdowns: {{ {Failing}, preemption: restart }}", "breakdowns")]
    [InlineData($"{Markovian}, patience: 3, setup: {{ time: 1, afterIdle: 0 }}", "a setup")]
    [InlineData($"{Markovian}, servers: 2, discipline: shortestFirst", "an order by size")]
    [InlineData($"{Markovian}, serveTogether: {{ most: 2 }}", "batches served together")]
    [InlineData($"{Markovian}, wrapUp: 1, discipline: shortestFirst", "an order by size")]
    [InlineData(
        $"{Markovian}, breakdowns: {{ upTime: {{ type: exponential, mean: 1 }}, repair: 2 }}",
        "no steady state"
    )]
    public void The_rest_are_declined_by_name_and_left_to_the_transitions(string keys, string reason)
    {
        Mentions(reason, Theory.Solve(Lone(keys)).Reason);
        Assert.NotNull(Recursion.Obstacle(Lone(keys)));
    }

    private static Network Lone(string keys) => ModelFile.Parse($"nodes: [{{ name: Desk, {keys} }}]");

    private static ScenarioResult AgreesWithTheory(Network network)
    {
        var exact = Theory.Solve(network);
        var found = Experiment.Of(network, Stop.AtTime(15_000)).WithWarmUp(200).WithReplications(16).Estimates();
        Agrees(exact.MeanTimeInSystem, found["meanTimeInSystem"]);
        foreach (var node in exact.Nodes)
        {
            Agrees(node.MeanWait, found[$"{node.Name}.meanWait"]);
            Agrees(node.MeanPresent, found[$"{node.Name}.meanPresent"]);
            Agrees(node.Throughput, found[$"{node.Name}.throughput"]);
            if (node.Utilisation is not null)
                Agrees(node.Utilisation, found[$"{node.Name}.utilisation"]);
        }

        return found;
    }
}
