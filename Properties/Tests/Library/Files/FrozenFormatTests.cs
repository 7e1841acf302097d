using System.Text.Json.Nodes;

namespace PureQueue.Tests;

/// <summary>
/// Files as version 1 of each format wrote them. They must open for ever, so they are never regenerated.
/// </summary>
public class FrozenFormatTests : InScratchFolder
{
    private static readonly string Frozen = InRepository("Properties/Tests/Data/Formats/v1");
    private static readonly JsonNode Expected = JsonNode.Parse(File.ReadAllText(Path.Join(Frozen, "expected.json")))!;

    [Fact]
    public void A_model_with_every_key_and_type_reads_and_its_seed_gives_the_same_run()
    {
        var network = ModelFile.Read(Path.Join(Frozen, "every-key.yaml"));
        Assert.Equal(network, ModelFile.Read(Path.Join(Frozen, "model.json")));
        var options = new SimulationOptions
        {
            Source = RandomSource.Keyed(7),
            WarmUp = 5,
            Tracker = Tracker.SystemPopulation,
        };
        StillHas(Expected["whole"], JsonNode.Parse(network.RunTo(60, options).Summary.ToJson()));
    }

    [Fact]
    public void A_snapshot_resumes()
    {
        var run = Snapshot.Load(Path.Join(Frozen, "run.snapshot"));
        run.RunUntil(60);
        StillHas(Expected["whole"], JsonNode.Parse(run.Summary.ToJson()));
    }

    [Fact]
    public void A_snapshot_of_a_run_on_a_log_with_Ciws_stream_resumes()
    {
        var run = Snapshot.Load(Path.Join(Frozen, "log.snapshot"));
        run.Run(Stop.WhenExhausted);
        StillHas(Expected["log"], JsonNode.Parse(run.Summary.ToJson()));
    }

    [Fact]
    public void A_trace_replays() =>
        StillHas(Expected["whole"], JsonNode.Parse(TraceFile.Replay(Path.Join(Frozen, "run.trace")).Summary.ToJson()));

    [Fact]
    public void An_experiment_folder_is_used_without_running_anything()
    {
        Directory.CreateDirectory(At("replications"));
        foreach (var file in Directory.GetFiles(Path.Join(Frozen, "experiment"), "*", SearchOption.AllDirectories))
            File.Copy(file, At(Path.GetRelativePath(Path.Join(Frozen, "experiment"), file)));
        var runner = new ExperimentTests.CountingRunner();
        var result = Experiment
            .Of(Network.Of(Markov(1, 2)), Stop.AtTime(50))
            .WithReplications(2)
            .WithSweep("Desk.servers", 1, 2)
            .Run(new() { Folder = Folder, Runner = runner });
        Assert.Equal(0, runner.Runs);
        StillHas(Expected["experiment"], JsonNode.Parse(result.ToJson()));
    }

    /// <summary>
    /// Every key must still be there with its value. Keys may be added, and another machine's logarithm may differ in
    /// the last bit.
    /// </summary>
    private static void StillHas(JsonNode? expected, JsonNode? actual)
    {
        if (expected is JsonObject members)
            Assert.All(members, member => StillHas(member.Value, Assert.Contains(member.Key, actual!.AsObject())));
        else if (expected is JsonArray items)
            Assert.Collection(
                actual!.AsArray(),
                [.. items.Select(item => new Action<JsonNode?>(other => StillHas(item, other)))]
            );
        else if (expected?.GetValueKind() == System.Text.Json.JsonValueKind.Number)
            Near((double)expected, (double?)actual, 1e-9 * (1 + Math.Abs((double)expected)));
        else
            Assert.Equal(expected?.ToString(), actual?.ToString());
    }
}
