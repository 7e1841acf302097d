using FsCheck.Fluent;
using PureQueue.Properties;

namespace PureQueue.Benchmarks;

/// <summary>One generated network, and what a user might ask the tool about it.</summary>
internal sealed class Study
{
    private static readonly string[] Trackers =
    [
        "systemPopulation",
        "nodePopulation",
        "nodeClassMatrix",
        "naiveBlocking",
        "matrixBlocking",
    ];

    // Every release can read these.
    private static readonly NetworkShape Released = NetworkShape.Any;

    private readonly Network network;
    private readonly string changedModel;

    public Study(int number)
    {
        Number = number;

        // Now and then a network is large enough for a calendar of several levels.
        var shape = number % 50 == 9 ? Released.WithNodes(9, 70) : Released;
        network = Generate(shape, number);
        Model = ModelFile.ToJson(network);
        changedModel = ModelFile.ToJson(Changed(Generate(Released.WithNodes(4, 4), ~number)));
    }

    public int Number { get; }

    public string Model { get; }

    /// <summary>
    /// The commands in order; each one's input is written to the current folder just before it is given. Every network
    /// is run with both sources of draws. The slower commands are for some networks only.
    /// </summary>
    public IEnumerable<string> Commands()
    {
        File.WriteAllText("model.json", Model);
        File.WriteAllText("changed.json", changedModel);
        var commands = Runs("keyed", $"--seed {Number}").Concat(Runs("ciw", $"--seed {Number} --compat ciw"));
        if (Number % 5 == 2)
            commands = commands.Concat(Solutions());
        return Number % 25 == 1 ? commands.Concat(Analyses()).Concat(Mistakes()) : commands;
    }

    /// <summary>
    /// A network whose clock moves. One that stalls would write 20 million records before it is stopped.
    /// </summary>
    private static Network Generate(NetworkShape shape, int seed)
    {
        static bool Stalls(Network network)
        {
            var dates = State.Initial(network, 0).Steps().Take(2000).Select(step => step.After.Time).ToList();
            return dates.Count == 2000 && dates[1500] == dates[^1];
        }

        return Generators
            .Networks(shape)
            .Generator.Sample(5, new FsCheck.Rnd((ulong)seed), 1)
            .First(network => !Stalls(network));
    }

    /// <summary>A text with a few letters dropped, or copied from elsewhere in it.</summary>
    private static string Garbled(string text, Random random)
    {
        var at = random.Next(text.Length);
        var from = random.Next(text.Length);
        var copied = text[from..Math.Min(text.Length, from + random.Next(3))];
        return text[..at] + copied + text[Math.Min(text.Length, at + random.Next(4))..];
    }

    /// <summary>The network with the servers and the waiting room of another.</summary>
    private Network Changed(Network other)
    {
        Node Change(Node node, Node donor)
        {
            var isAllowed = node.Servers is SharedProcessor == donor.Servers is SharedProcessor;
            return node.WithServers(isAllowed ? donor.Servers : node.Servers).WithQueueCapacity(donor.QueueCapacity);
        }

        var changed = network.WithNodes(network.Nodes.Select((node, i) => Change(node, other.Nodes[i % 4])));
        return changed.WithNode("A", node => Number % 3 == 0 ? node.WithRouting(Router.Cycle("A", "exit")) : node);
    }

    private IEnumerable<string> Runs(string name, string source)
    {
        string Files(string part) =>
            $"--records {name}{part}.csv --save {name}{part}.snapshot --trace {name}{part}.trace";

        var tracker = Trackers[Number % Trackers.Length];
        var changes = Number % 2 == 0 ? " --model changed.json" : "";
        yield return $"run model.json {source} --until 60 --warm-up 10 --within 1 --json --unfinished {Files("")}";
        if (Number % 7 != 1 && Number % 25 != 1)
            yield break;
        yield return $"run model.json {source} --until 150 --customers 90 --until-deadlock --json --max-present 40";
        yield return $"resume {name}.snapshot --until 90 --json --track {tracker} {Files("-resumed")}{changes}";
        yield return $"replay {name}-resumed.trace --at 80 --json --records {name}-replayed.csv";
    }

    private static IEnumerable<string> Analyses()
    {
        yield return "check model.json";
        yield return "solve model.json";
        yield return "solve model.json --json";
        yield return "run model.json --until 40 --warm-up 5 --report run.html --track nodePopulation --records run.parquet";
        yield return "replay keyed.trace --at 30";
        yield return "run model.json --log keyed.csv --until 90 --json --records logged.csv --save logged.snapshot";
        const string sweep = "experiment model.json --until 40 --threads 1 --within 1 --vary A.queueCapacity=4..5";
        yield return $"{sweep} --replications 3 --goal A.servedWithin>=0.5 --report sweep.html --csv sweep.csv";
        yield return $"{sweep} --precision 0.3 --max-replications 14 --warm-up auto --out folder --json";
    }

    /// <summary>
    /// Theory has no answer for most networks with every feature, so it is asked about a plainer one.
    /// </summary>
    private IEnumerable<string> Solutions()
    {
        Features[] choices =
        [
            Features.None,
            Features.Capacities | Features.Initial | Features.SystemCapacity,
            Features.Classes | Features.GeneralTimes,
            Features.Sharing | Features.Reneging | Features.Baulking | Features.InfiniteServers | Features.Capacities,
        ];
        var shape = Released.WithNodes(1, 1 + Number % 3).WithFeatures(choices[Number % choices.Length]);
        File.WriteAllText("plain.json", ModelFile.ToJson(Generate(shape, Number)));
        yield return "solve plain.json --json";
    }

    private IEnumerable<string> Mistakes()
    {
        var random = new Random(Number);
        var log = File.Exists("keyed.csv") ? File.ReadAllText("keyed.csv") : "arrival\n1\n";
        for (var i = 0; i < 6; i++)
        {
            File.WriteAllText($"garbled{i}.yaml", Garbled(Model, random));
            File.WriteAllText($"garbled{i}.csv", Garbled(log[..Math.Min(log.Length, 900)], random));
            yield return $"check garbled{i}.yaml";
            yield return $"run model.json --log garbled{i}.csv --until 20 --json";
        }
    }
}
