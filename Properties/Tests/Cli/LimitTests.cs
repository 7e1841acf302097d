using System.Text.Json.Nodes;

namespace PureQueue.Tests;

/// <summary>With a small heap, large input runs, or is refused with its true cause.</summary>
public class LimitTests : InScratchFolder
{
    [Theory]
    [InlineData(10_000, 1, "", "Stopped at time 1 ")]
    [InlineData(1000, 1000, "", "each pair of 1,000 nodes and 1,000 classes")]
    [InlineData(300, 300, "--json", "leave out --json")]
    [InlineData(200, 200, "--report r.html", "leave out --report")]
    [InlineData(10_000, 1001, "", "limit of 10 million pairs")]
    public void Many_classes_and_nodes(int classes, int nodes, string options, string outcome)
    {
        WriteLine(classes, nodes);
        Mentions(outcome, WithSmallHeap($"run line.json --until 1 {options}"));
    }

    [Theory]
    [InlineData("run line.json --until 1e6 --track nodePopulation", "the tracker nodePopulation has seen")]
    [InlineData("experiment line.json --until 1 --replications 1000000 --vary n0.servers=1..100", "keeps 100,000,000")]
    [InlineData("run line.json --until 1e5 --set n0.byClass.c0.arrivals.rate=10000", "customers present; is a node")]
    [InlineData("run line.json --until 60 --set n0.byClass.c0.arrivals.rate=10000 --occupancy", "--occupancy needs a")]
    public void Results_that_outgrow_the_memory(string command, string cause)
    {
        WriteLine(classes: 1, nodes: 12);
        Mentions(cause, WithSmallHeap(command));
    }

    [Theory]
    [InlineData("run $desk --log log.csv", "2,982,616")]
    [InlineData("fit log.csv --out model.yaml", "894,784")]
    public void A_long_log(string command, string mostRows)
    {
        File.WriteAllLines(At("log.csv"), ["arrival", .. Enumerable.Repeat("1", 4_000_000)]);
        Mentions($"has over {mostRows} rows, beyond the limit of 204 MB", WithSmallHeap(command));
    }

    [Theory]
    [InlineData("run line.json --until 1 --drain", "Stopped at time ")]
    [InlineData("experiment line.json --until 1 --replications 2", "2 replications, warm-up 0")]
    public void A_route_through_thousands_of_nodes_runs(string command, string outcome)
    {
        const int nodes = 3000;
        var model = WriteLine(classes: 1, nodes);
        var steps = Enumerable.Range(1, nodes - 1).Select(node => (JsonNode)$"n{node}");
        model["classes"]![0]!["route"] = new JsonObject { ["type"] = "process", ["steps"] = new JsonArray([.. steps]) };
        foreach (var node in model["nodes"]!.AsArray())
        {
            node!.AsObject().Remove("routing");
            node["queueCapacity"] = 5;
        }

        Write("line.json", model.ToJsonString());
        Mentions(outcome, WithSmallHeap(command));
    }

    [Fact]
    public void Every_class_may_not_change_into_every_other_of_thousands()
    {
        var model = WriteLine(classes: 8000, nodes: 1);
        model["nodes"]![0]!["classChange"] = ByClass(8000, () => 1 / 8000.0);
        IsRefused("limit of 50 million ways", () => ModelFile.Parse(model.ToJsonString()));
    }

    [Fact]
    public void Attributes_are_limited()
    {
        var model = WriteLine(classes: 1, nodes: 1);
        model["attributes"] = ByClass(1001, () => 1);
        IsRefused("limit of 1,000 attributes", () => ModelFile.Parse(model.ToJsonString()));
    }

    private static JsonObject ByClass(int classes, Func<JsonNode> value) =>
        new(Enumerable.Range(0, classes).Select(cls => KeyValuePair.Create($"c{cls}", (JsonNode?)value())));

    private static JsonObject Exponential(double rate) => new() { ["type"] = "exponential", ["rate"] = rate };

    /// <summary>Nodes in a line, each 90% busy, at the first of which every class arrives.</summary>
    private JsonObject WriteLine(int classes, int nodes)
    {
        JsonNode NodeAt(int index) =>
            new JsonObject
            {
                ["name"] = $"n{index}",
                ["service"] = Exponential(1),
                ["routing"] = index + 1 < nodes ? $"n{index + 1}" : "exit",
            };

        var names = Enumerable.Range(0, classes).Select(cls => new JsonObject { ["name"] = $"c{cls}" });
        var model = new JsonObject
        {
            ["classes"] = new JsonArray([.. names]),
            ["nodes"] = new JsonArray([.. Enumerable.Range(0, nodes).Select(NodeAt)]),
        };
        model["nodes"]![0]!["byClass"] = ByClass(classes, () =>
            new JsonObject { ["arrivals"] = Exponential(0.9 / classes) }
        );
        Write("line.json", model.ToJsonString());
        return model;
    }

    private string WithSmallHeap(string command) =>
        Shell($"export DOTNET_GCHeapHardLimit=0x10000000; pureq {command} 2>&1").Output;
}
