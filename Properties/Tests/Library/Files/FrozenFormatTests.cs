using System.Text.Json.Nodes;

namespace PureQueue.Tests;

/// <summary>
/// Files as each version of each format wrote them. They must open for ever, so they are never regenerated.
/// </summary>
public class FrozenFormatTests : InScratchFolder
{
    private static readonly string Frozen = InRepository("Properties/Tests/Data/Formats/v1");
    private static readonly string Second = InRepository("Properties/Tests/Data/Formats/v2");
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
        StillHas(Expected["whole"], JsonNode.Parse(network.RunTo(60, options.AsRelease1()).Summary.ToJson()));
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
        CopyFolder(Frozen);
        var runner = new ExperimentTests.CountingRunner();
        var result = Experiment
            .Of(Network.Of(Markov(1, 2)), Stop.AtTime(50))
            .WithReplications(2)
            .WithSweep("Desk.servers", 1, 2)
            .Run(new() { Folder = Folder, Runner = runner });
        Assert.Equal(0, runner.Runs);
        StillHas(Expected["experiment"], JsonNode.Parse(result.ToJson()));
    }

    [Fact]
    public void A_run_of_version_1_keeps_its_meanings_through_a_new_snapshot()
    {
        var run = Snapshot.Load(Path.Join(Frozen, "run.snapshot"));
        run.RunUntil(50);
        Snapshot.Save(run, At("again"));
        var ended = Pureq("resume again --until 60 --json");
        StillHas(Expected["whole"], ended.Json);
        Assert.Null(ended.Json["timeInSystemP95"]);
        Assert.Null(ended.Json["nodes"]![0]!["waitedShare"]);
        Mentions("PureQueue 1.0", ended.Errors);
        Mentions("cannot change", Pureq("resume again --until 60 --visits ended").Errors);
    }

    [Fact]
    public void A_trace_of_version_1_can_be_replayed_for_todays_figures()
    {
        File.Copy(Path.Join(Frozen, "run.trace"), At("trace"));
        var options = new SimulationOptions
        {
            Source = RandomSource.Keyed(7),
            WarmUp = 5,
            Tracker = Tracker.SystemPopulation,
        };
        var today = ModelFile.Read(Path.Join(Frozen, "model.json")).RunTo(60, options).Summary;
        Assert.Equal(today.ToJson() + "\n", Pureq("replay trace --visits ended --json").Succeeded);
    }

    [Fact]
    public void A_folder_of_version_1_is_extended_with_its_own_meanings_only()
    {
        CopyFolder(Frozen);
        var plan = Experiment
            .Of(Network.Of(Markov(1, 2)), Stop.AtTime(50))
            .WithReplications(5)
            .WithSweep("Desk.servers", 1, 2);
        var runner = new ExperimentTests.CountingRunner();
        var extended = plan.Run(new() { Folder = Folder, Runner = runner }).Scenarios[0];
        Assert.Equal(6, runner.Runs);
        Near(plan.WithAverage(Average.Runs).Run().Scenarios[0]["meanWait"]!.Mean, extended["meanWait"]!.Mean);
        IsRefused("--average runs", () => plan.WithAverage(Average.Customers).Run(new() { Folder = Folder }));
        IsRefused("these differ: periods", () => plan.WithPeriods(10).Run(new() { Folder = Folder }));
    }

    [Theory]
    [InlineData("resume run.snapshot --until 480 --drain", "run.json")]
    [InlineData("replay run.trace", "run.json")]
    [InlineData("experiment model.yaml --until 480 --periods 240 --occupancy --replications 2 --out .", "result.json")]
    public void Files_of_version_2_go_on(string command, string expected)
    {
        CopyFolder(Second);
        foreach (var file in Directory.GetFiles(Second))
            File.Copy(file, At(Path.GetFileName(file)));
        var stored = Directory.GetFiles(At("replications")).Select(File.GetLastWriteTimeUtc).ToList();
        StillHas(JsonNode.Parse(File.ReadAllText(At(expected))), Pureq($"{command} --json").Json);
        Assert.Equal(stored, Directory.GetFiles(At("replications")).Select(File.GetLastWriteTimeUtc));
    }

    [Fact]
    public void A_search_goes_on_from_its_folder_without_running_anything()
    {
        var runner = new ExperimentTests.CountingRunner();
        var result = CopySearch(Folder).Run(new() { Folder = Folder, Runner = runner });
        Assert.Equal((0, 2), (runner.Runs, result.Cost));
    }

    [Fact]
    public void A_killed_run_carries_its_records_and_its_trace_on()
    {
        foreach (var file in Directory.GetFiles(Path.Join(Second, "killed")))
            File.Copy(file, At(Path.GetFileName(file)));
        var before = Read("r.csv.pureq-part");
        var resumed = Pureq("resume run.snapshot --until 200 --records r.csv --trace run.trace --json").Succeeded;
        Assert.StartsWith(before, Read("r.csv"), StringComparison.Ordinal);
        Assert.Equal(resumed, Pureq("replay run.trace --records again.csv --json").Succeeded);
        Assert.Equal(Read("again.csv"), Read("r.csv"));
    }

    /// <summary>Copies the folder of a finished search, and gives that search.</summary>
    internal static Optimisation CopySearch(string folder)
    {
        foreach (var file in Directory.GetFiles(Path.Join(Second, "search"), "*", SearchOption.AllDirectories))
        {
            var copy = Path.Join(folder, Path.GetRelativePath(Path.Join(Second, "search"), file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        var goal = Experiment
            .Of(Sample("desk").WithTimeUnit(null), Stop.AtTime(100))
            .WithReplications(2)
            .WithGoalAtMost("Desk.meanWait", 50);
        return Optimisation.Of(goal).Varying("Desk.servers", [2, 3]).WithMaxReplications(2);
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

    private void CopyFolder(string version)
    {
        var source = Path.Join(version, "experiment");
        Directory.CreateDirectory(At("replications"));
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
            File.Copy(file, At(Path.GetRelativePath(source, file)));
    }
}
