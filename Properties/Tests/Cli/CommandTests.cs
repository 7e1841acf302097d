using System.Text.Json.Nodes;

namespace PureQueue.Tests;

public class CommandTests : InScratchFolder
{
    [Fact]
    public void Json_is_alone_on_standard_output_and_has_the_documented_keys()
    {
        var ended = Pureq(
            "run ~/call-centre.yaml --until 100.5 --seed -3 --track systemPopulation --json --records records.csv --unfinished"
        );
        var summary = ended.Json;
        Mentions("overloaded", ended.Errors);
        Assert.Equal((100.5, "time"), ((double)summary["time"]!, (string?)summary["stopReason"]));
        Assert.Equal(
            ["arrived", "completed", "rejected", "baulked", "reneged", "present"],
            summary["customers"]!.AsObject().Select(member => member.Key)
        );
        Assert.Equal(
            [
                "name",
                "served",
                "rejected",
                "baulked",
                "reneged",
                "unfinished",
                "throughput",
                "utilisation",
                "meanWait",
                "meanService",
                "meanBlocked",
                "meanPresent",
                "meanWaiting",
            ],
            summary["nodes"]![0]!.AsObject().Select(member => member.Key).Take(13)
        );
        Near(1, summary["stateProbabilities"]!.AsObject().Sum(state => (double)state.Value!));
        Assert.Equal(
            (int)summary["customers"]!["present"]!,
            File.ReadLines(At("records.csv")).Count(line => line.Contains("incomplete", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("run ~/desk.yaml", 2, "say when to stop")]
    [InlineData("run ~/desk.yaml --until 1,5", 2, "--until must be a number")]
    [InlineData("run ~/desk.yaml --until 5 --count finish", 2, "no effect without --customers")]
    [InlineData("run missing.yaml --until 5", 2, "missing.yaml: no such file")]
    [InlineData("run ~/desk.yaml --until 1e12 --records nowhere/records.csv", 2, "cannot be written")]
    [InlineData("run ~/desk.yaml --until 5 --records same --trace same", 2, "named twice")]
    [InlineData("run ~/call-centre.yaml --until 1e6 --max-present 50 --records records.csv", 1, "--max-present")]
    [InlineData("check ~/visits.csv", 2, "is not a model")]
    [InlineData("resume ~/desk.yaml --until 5", 2, "is not a PureQueue snapshot")]
    [InlineData("solve ~/ward.yaml", 1, "no exact solution")]
    [InlineData("experiment ~/desk.yaml --until 5 --replications 2 --shard 1/2", 2, "give --out")]
    [InlineData("run ~/desk.yaml --customers 5 --drain", 2, "--drain has no effect without --until")]
    [InlineData("run ~/desk.yaml --until 5 --customers 5 --drain", 2, "cannot go with --customers")]
    [InlineData("run ~/desk.yaml --until 1e9 --periods 1 --records records.csv", 2, "5,000 periods")]
    [InlineData("run ~/desk.yaml --until 5 --set Desk.servers=two", 2, "--set must be like")]
    [InlineData("check ~/desk.yaml --set Desk.servers=-1", 2, "--set Desk.servers=-1")]
    [InlineData("experiment ~/desk.yaml --customers 5 --replications 2 --periods 1", 2, "--until or --cycle")]
    [InlineData("experiment ~/desk.yaml --until 5 --replications 2 --minimise time --maximise time", 2, "not both")]
    [InlineData("experiment ~/desk.yaml --until 5 --replications 2 --vary Desk.servers=1..3:0", 2, "rising range")]
    [InlineData("run ~/desk.yaml --until 5 --records --json", 2, "--records needs its FILE")]
    [InlineData("run ~/desk.yaml --until 5 --records - --trace /dev/stdout", 2, "named twice")]
    [InlineData("run ~/desk.yaml --until 5 --save - --checkpoint-every 1", 2, "only one snapshot")]
    [InlineData(
        "experiment ~/desk.yaml --until 5 --replications 2 --out o --csv o/Experiment.json",
        2,
        "--out o keeps"
    )]
    [InlineData(
        "experiment ~/desk.yaml --until 5 --replications 2 --out o --report o/replications/s0-r0.bin",
        2,
        "--out o keeps"
    )]
    [InlineData("simulate", 2, "--help")]
    public void A_failure_has_its_exit_code_and_its_cause_and_leaves_nothing_behind(
        string arguments,
        int code,
        string cause
    )
    {
        var ended = Pureq(arguments);
        Assert.Equal((code, ""), (ended.Code, ended.Output));
        Mentions(cause, ended.Errors);
        Assert.DoesNotContain("   at ", ended.Errors, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(Folder));
    }

    [Fact]
    public void Set_changes_a_number_for_every_command_that_reads_a_model()
    {
        ModelFile.Write(Sample("desk").WithNode("Desk", desk => desk.WithServers(4)), At("four.json"));
        foreach (
            var command in new[]
            {
                "run {0} --until 90",
                "solve {0} --within 1",
                "experiment {0} --until 90 --replications 3",
            }
        )
            Assert.Equal(
                Pureq(string.Format(null, command, "four.json")).Succeeded,
                Pureq(string.Format(null, command, "~/desk.yaml --set Desk.servers=4")).Succeeded
            );
        Assert.Equal(0, Pureq("run ~/desk.yaml --until 50 --save half").Code);
        Assert.Equal(
            Pureq("resume half --until 90 --model four.json").Succeeded,
            Pureq("resume half --until 90 --set Desk.servers=4 --visits ended").Succeeded
        );
        Mentions("overloaded", Pureq("check ~/desk.yaml --set Desk.arrivals.rate=99").Errors);
    }

    [Fact]
    public void An_experiment_has_the_further_figures_in_JSON_CSV_and_its_report()
    {
        var scenarios = Pureq(
            "experiment ~/triage.yaml --until 600 --drain --replications 3 --periods 200 --occupancy --within-system 60 "
                + "--track systemPopulation --vary Doctors.servers=2..4:2 --csv all.csv --report all.html --json"
        ).Json["scenarios"]!.AsArray();
        Assert.Equal([2, 4], scenarios.Select(scenario => (int)scenario!["settings"]!["Doctors.servers"]!));
        var doctors = scenarios[1]!["nodes"]![0]!;
        Assert.Equal([200, 400, 600], doctors["periods"]!.AsArray().Select(period => (int)period!["to"]!));
        Assert.Equal(4, (int)doctors["byClass"]![0]!["periods"]![2]!["servers"]!["mean"]!);
        Near(1, doctors["occupancy"]!.AsArray().Sum(share => (double)share!["mean"]!));
        Near(1, scenarios[1]!["stateProbabilities"]!.AsObject().Sum(state => (double)state.Value!["mean"]!));
        Assert.True((double)scenarios[1]!["difference"]!["classes"]![1]!["completedWithin"]!["mean"]! > 0);
        Assert.All(
            [",Doctors,Urgent,periods[2].waitedShare,", ",Doctors,,occupancy[1],", ",,Urgent,timeInSystemP95,"],
            row => Mentions(row, File.ReadAllText(At("all.csv")))
        );
        Mentions("Servers on duty", File.ReadAllText(At("all.html")));
    }

    [Fact]
    public void Help_has_examples_and_new_never_overwrites()
    {
        Mentions("Examples:\n  pureq run clinic.yaml --until 480", Pureq("run --help").Succeeded);
        Assert.Equal(0, Pureq("new model.json").Code);
        Assert.Equal(2, Pureq("new model.json").Code);
        Assert.Empty(ModelFile.Check(At("model.json")));
    }

    [Fact]
    public void Names_cannot_steer_the_terminal()
    {
        Write("model.json", """{"nodes": [{"name": "[red]\u001b[2J{0}", "arrivals": 1, "service": 2}]}""");
        var ended = Pureq("run model.json --until 9");
        Assert.All([ended.Succeeded, ended.Errors], text =>
        {
            Mentions("[red]\\u001b[2J{0}", text);
            Assert.DoesNotContain('\u001b', text);
        });
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("HUP")]
    public void Control_C_or_a_hang_up_prints_the_results_so_far_and_leaves_a_usable_snapshot(string signal)
    {
        using var child = Start("run ~/desk.yaml --until 1e15 --json --save run.snapshot --checkpoint-every 1000");
        var ended = child.Until(() => File.Exists(At("run.snapshot"))).Signal(signal).Wait();
        var summary = JsonNode.Parse(ended.Output)!;
        Assert.Equal((130, "interrupted"), (ended.Code, (string?)summary["stopReason"]));
        Assert.Equal((double)summary["time"]!, Snapshot.Load(At("run.snapshot")).State.Time);
    }

    [Fact]
    public void After_a_kill_the_last_checkpoint_resumes_to_the_result_and_the_files_of_an_unbroken_run()
    {
        using (
            var child = Start("run ~/desk.yaml --until 1e15 --save s --checkpoint-every 500 --records r.csv --trace t")
        )
            child.Until(() => File.Exists(At("s"))).Kill();
        Assert.False(File.Exists(At("r.csv")));
        var until = (long)Snapshot.Load(At("s")).State.Time + 1000;
        var resumed = Pureq($"resume s --until {until} --json --records r.csv --trace t");
        Assert.Equal(Pureq($"run ~/desk.yaml --until {until} --json --records whole.csv --trace whole"), resumed);
        Assert.Equal(Read("whole.csv"), Read("r.csv"));
        Assert.Equal(File.ReadAllBytes(At("whole")), File.ReadAllBytes(At("t")));
        Assert.Empty(Directory.GetFiles(Folder, "*.pureq-part"));
    }

    [Fact]
    public void Long_sweeps_get_a_column_each()
    {
        var node = new string('N', 70);
        ModelFile.Write(
            Network.Of(
                Node.Named(node).WithArrivals(Distribution.Exponential(1)).WithService(Distribution.Exponential(5))
            ),
            At("m.json")
        );
        var table = Pureq(
            $"experiment m.json --until 9 --replications 2 --vary {node}.servers=1,2 --vary {node}.service.rate=3,4"
        ).Succeeded;
        Assert.Matches(
            $@"{node}\.servers +{node}\.service\.rate +End time.*\n +1 +3 .*\n +1 +4 .*\n +2 +3 .*\n +2 +4 ",
            table
        );
    }

    [Fact]
    public void After_a_kill_the_same_experiment_carries_on_to_the_identical_result()
    {
        const string command = "experiment ~/desk.yaml --until 20000 --replications 150 --out results --json";
        using (var child = Start(command + " --threads 1"))
            child.Until(() => File.Exists(At("results/replications/s0-r2.bin"))).Kill();
        Assert.Equal(
            Experiment.Of(Sample("desk"), Stop.AtTime(20_000)).WithReplications(150).Run().ToJson() + "\n",
            Pureq(command).Succeeded
        );
    }
}
