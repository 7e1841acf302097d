using System.Text;
using System.Text.Json;
using FsCheck.Fluent;
using Json.Schema;

namespace PureQueue.Tests;

public class ModelFileTests : InScratchFolder
{
    private const string Plain =
        "nodes:\n  - name: Café\n    servers: 2\n    arrivals: { type: exponential, rate: 1.5 }\n    service: 1\n";

    private static readonly Network Cafe = Network.Of(
        Node.Named("Café").WithServers(2).WithArrivals(Exponential(1.5)).WithService(Deterministic(1))
    );

    [Fact]
    public void A_bad_model_gets_all_its_problems_at_once_with_line_path_and_remedy()
    {
        var path = Write(
            "clinic.yaml",
            """
            nodes:
              - name: Desk
                servres: 2
                arrivals: 0
                service: { type: gamma, shape: -1, scale: 0 }
                queueCapacity: 1.5
                routing: Wrad
              - name: Ward
                patience: { type: expnential, rate: 1 }
                routing:
                  type: probabilistic
                  to:
                    Desk: 0.7
                    Lab: 0.6
                discipline: fifo
                discipline: lifo
            """
        );
        Assert.Equal(
            [
                "3: nodes[Desk].servres: no key \"servres\"; did you mean \"servers\"?",
                "4: nodes[Desk].arrivals: has a gap that is always zero, so time would never pass; use a positive gap, and \"batch\" for customers who come together",
                "5: nodes[Desk].service.shape: must be above 0, not -1",
                "5: nodes[Desk].service.scale: must be above 0, not 0",
                "6: nodes[Desk].queueCapacity: must be a whole number, not \"1.5\"",
                "7: nodes[Desk].routing: no node \"Wrad\"; did you mean \"Ward\"?",
                "8: nodes[Ward]: has no \"service\"; add one, such as service: { type: exponential, mean: 1 }",
                "9: nodes[Ward].patience.type: no distribution \"expnential\"; did you mean \"exponential\"?",
                "12: nodes[Ward].routing.to: must sum to at most 1, not 1.3",
                "14: nodes[Ward].routing: no node \"Lab\"; choose from Desk, Ward, exit",
                "16: nodes[Ward].discipline: is given twice; keep one",
            ],
            ModelFile.Check(path).Select(problem => problem.ToString()[(path.Length + 1)..])
        );
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("[1]", "is not a model")]
    [InlineData("nodes: []", "at least one")]
    [InlineData("version: 2\nfuture: 1", "newer than this PureQueue")]
    [InlineData("nodes:\n\t- name: A", "indented with a tab")]
    [InlineData("// made by Python\n{\"nodes\": [{\"name\": \"A\", \"servers\": Infinity}]}", "write \"infinite\"")]
    [InlineData("nodes: [{name: exit, service: 1}]", "reserved")]
    [InlineData("nodes: [{name: A, service: 1}, {name: A, service: 1}]", "more than once")]
    [InlineData("nodes: [{service: 1}]", "has no \"name\"")]
    [InlineData("nodes: [{name: A, service: '1,5'}]", "decimal point")]
    [InlineData("nodes: [{name: A, service: .nan}]", "must be a number")]
    [InlineData("nodes: [{name: A, service: {type: exponential, rate: 1, mean: 1}}]", "rate, or mean")]
    [InlineData("nodes: [{name: A, service: {type: dates, values: [1]}}]", "only describes a node's arrivals")]
    [InlineData("nodes: [{name: A, service: {type: pmf, values: [1, 2], probabilities: [0.5, 0.4]}}]", "must sum to 1")]
    [InlineData(
        "nodes: [{name: A, service: {type: phaseType, initial: [1, 0], generator: [[-1, 1], [1, -1]]}}]",
        "absorption cannot be reached"
    )]
    [InlineData("nodes: [{name: A, service: 1, arrivals: 1, batch: 1.5}]", "whole numbers")]
    [InlineData("nodes: [{name: A, service: 1, initial: 3, queueCapacity: 1}]", "do not fit")]
    [InlineData("nodes: [{name: A, service: 1, servers: {type: slotted, slots: [2, 1], sizes: [1, 1]}}]", "must rise")]
    [InlineData(
        "nodes: [{name: A, service: 1, servers: {type: slotted, slots: [1], sizes: [1], preemption: reroute}}]",
        "cannot be reroute"
    )]
    [InlineData("nodes: [{name: A, service: 1, arrivals: 0.01}]\ntimeResolution: 1", "always rounds to zero")]
    [InlineData("nodes: [{name: A, service: 1}]\ntransitionMatrix: [[0, 1]]", "1 rows of 1 numbers")]
    [InlineData(
        "classes: [{name: X}, {name: Y}]\nnodes: [{name: A, service: 1, arrivals: 1}]",
        "must stand under byClass"
    )]
    [InlineData(
        "classes: [{name: X}, {name: Y}]\nnodes: [{name: A, routing: A, classChange: {Y: 1}, byClass: {X: {service: 1, arrivals: 1}}}]",
        "class \"Y\" can come here"
    )]
    [InlineData("nodes: [{name: A, service: 1, byClass: {Custmer: {service: 2}}}]", "did you mean \"Customer\"")]
    public void A_mistake_is_named(string model, string cause) => IsRefused(cause, () => ModelFile.Parse(model));

    [Theory]
    [InlineData("servers: 1, arrivals: 1, service: 2", "offered 200%")]
    [InlineData("servers: infinite, arrivals: 1, service: 2, queueCapacity: 3", "queueCapacity: has no effect")]
    [InlineData("arrivals: 3, service: 2, jockeying: A", "no patience")]
    [InlineData("arrivals: 3, service: 2, priorityPreemption: resume", "same priority")]
    [InlineData("initial: 1, service: 2, batch: 2", "no arrivals")]
    [InlineData("initial: 1, service:\u00A02, servers: null", "its default applies")]
    public void A_setting_without_effect_or_an_overload_is_a_warning(string settings, string cause)
    {
        var warning = Assert.Single(ModelFile.Check(Write("model.yaml", $"nodes:\n- {{name: A, {settings}}}")));
        Assert.True(warning.IsWarning);
        Assert.Equal(2, warning.Line);
        Mentions(cause, warning.ToString());
    }

    [Theory]
    [InlineData(
        "a.yaml",
        "NODES:\r\n- Name: Café # a comment\r\n  SERVERS: '2'\r\n  arrivals: {TYPE: Exponential, Rate: 15e-1}\r\n  service: {type: deterministic, value: 1}\r\n  patience:\r\n"
    )]
    [InlineData(
        "a.yaml",
        "nodes:\n- <<: &base {servers: 2, service: 7}\n  name: Café\n  arrivals: {type: exponential, rate: 1.5}\n  service: 1"
    )]
    [InlineData("a.yaml", "{nodes: [{name: Café, servers: 2, arrivals: {type: exponential, rate: 1.5}, service: 1}]}")]
    [InlineData(
        "a.json",
        "// a comment\n{\"$schema\": \"x\", \"nodes\": [{\"name\": \"Caf\\u00e9\", /* two */ \"servers\": 2.0, \"arrivals\": {\"type\": \"exponential\", \"rate\": 1.5}, \"service\": 1,},],}"
    )]
    public void A_model_may_be_written_in_many_ways(string name, string text) =>
        Assert.Equal(Cafe, ModelFile.Read(Write(name, text)));

    [Fact]
    public void A_model_may_be_saved_in_any_Unicode_encoding_or_a_code_page()
    {
        Encoding[] encodings =
        [
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            Encoding.UTF32,
            new UnicodeEncoding(false, false),
            new UnicodeEncoding(true, false),
            Encoding.Latin1,
        ];
        foreach (var encoding in encodings)
            Assert.Equal(Cafe, ModelFile.Read(Write("model.yaml", Plain, encoding)));
        Mentions("Windows-1252", ModelFile.Check(At("model.yaml")).Single().Message);
    }

    [Fact]
    public void The_limits_are_refused_by_name()
    {
        var bomb =
            "a0: &a0 [xxxxxxxxxx]\n"
            + string.Concat(
                Enumerable
                    .Range(1, 12)
                    .Select(i => $"a{i}: &a{i} [{string.Join(',', Enumerable.Repeat($"*a{i - 1}", 9))}]\n")
            );
        IsRefused("64 MB", () => ModelFile.Parse(bomb));
        using (var large = File.Create(At("large.json")))
            large.SetLength(65 << 20);
        IsRefused("64 MB", () => ModelFile.Read(At("large.json")));
        IsRefused("64 levels", () => ModelFile.Read(Write("deep.json", new('[', 100_000))));
        IsRefused("64 levels", () => ModelFile.Parse("nodes: " + new string('[', 100_000)));
        IsRefused("100,000 nodes", () =>
            ModelFile.Parse($"{{\"nodes\": [{string.Concat(Enumerable.Repeat("{},", 100_001))}]}}")
        );
    }

    [Fact]
    public void Any_network_reads_back_equal() =>
        Prop.ForAll(Generators.Networks(Everything), network => ModelFile.Parse(ModelFile.ToJson(network)) == network)
            .Holds(200);

    [Fact]
    public void A_model_with_a_function_cannot_be_written() =>
        IsRefused("function", () =>
            ModelFile.ToJson(Network.Of(Desk(1).WithService(Deterministic(1) + Custom(_ => 1))))
        );

    [Fact]
    public void The_shipped_schema_is_current_and_accepts_what_the_reader_accepts()
    {
        Assert.Equal(ModelFile.Schema, File.ReadAllText(InRepository("docs/model.schema.json")));
        var schema = JsonSchema.FromText(ModelFile.Schema);
        bool Accepts(string json) => schema.Evaluate(JsonDocument.Parse(json).RootElement).IsValid;
        Assert.All(
            Directory
                .GetFiles(InRepository("Properties/Tests/Data"), "*.json", SearchOption.AllDirectories)
                .Where(file =>
                    Path.GetFileName(file).Split('.')[^2]
                        is not ("cases" or "experiment" or "expected" or "run" or "result")
                ),
            file => Assert.True(Accepts(File.ReadAllText(file)), file)
        );
        Prop.ForAll(Generators.Networks(Everything), network => Accepts(ModelFile.ToJson(network))).Holds(20);
        Assert.False(Accepts("""{"nodes": [{"name": "A", "servres": 1}]}"""));
        Assert.False(Accepts("""{"nodes": [{"name": "A", "service": {"type": "gamma", "shape": 1}}]}"""));
    }

    [Fact]
    public void Every_sample_model_runs_and_only_the_call_centre_has_a_warning() =>
        Assert.All(Directory.GetFiles(InRepository("Samples/Models"), "*.yaml"), file =>
        {
            Assert.Equal(
                file.EndsWith("call-centre.yaml", StringComparison.Ordinal) ? 1 : 0,
                ModelFile.Check(file).Length
            );
            Assert.All(ModelFile.Read(file).RunTo(300).Summary.Nodes, node => Assert.True(node.Served > 0));
        });
}
