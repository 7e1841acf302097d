using FsCheck.Fluent;

namespace PureQueue.Tests;

/// <summary>A resumed run carries its files on, and never replaces what went before.</summary>
public class ContinuedFileTests : InScratchFolder
{
    private const double End = 12_000;

    [Theory]
    [InlineData("csv")]
    [InlineData("csv.gz")]
    public void However_a_run_is_broken_off_its_files_end_as_those_of_an_unbroken_run(string extension)
    {
        Part($"whole.{extension}", "whole.trace", from: null, save: End, End, isKilled: false);
        var breaks = Gen.Zip(Gen.Choose(0, (int)End / 3), Gen.Elements(true, false)).ArrayOf(2);
        Prop.ForAll(breaks.ToArbitrary(), parts =>
            {
                string? from = null;
                var saved = 0.0;
                foreach (var (length, isKilled) in parts)
                {
                    saved += length;
                    Part($"r.{extension}", "r.trace", from, saved, isKilled ? saved + 3000 : saved, isKilled);
                    from = At("s");
                }

                Assert.Null(Part($"r.{extension}", "r.trace", from, End, End, isKilled: false));
                Assert.Equal(File.ReadAllBytes(At($"whole.{extension}")), File.ReadAllBytes(At($"r.{extension}")));
                Assert.Equal(File.ReadAllBytes(At("whole.trace")), File.ReadAllBytes(At("r.trace")));
                Assert.Equal([$"r.{extension}", "r.trace", "s", $"whole.{extension}", "whole.trace"], Listing());
            })
            .Holds(8);
    }

    [Fact]
    public void Another_name_gets_the_records_that_follow_with_a_warning()
    {
        Part("whole.csv", "t0", from: null, save: 90, 90, isKilled: false);
        Part("first.csv", "t1", from: null, save: 40, 40, isKilled: false);
        File.Copy(At("s"), At("noon"));
        for (var time = 0; time < 2; time++)
            Mentions(
                "the earlier ones went to first.csv",
                Part("second.csv", "t2", At("noon"), 90, 90, isKilled: false)!
            );

        string[] Served(string name) =>
            [.. File.ReadLines(At(name)).Where(row => row.Contains(",service,", StringComparison.Ordinal))];
        Assert.Equal(Served("whole.csv"), Served("first.csv").Concat(Served("second.csv")));
    }

    [Fact]
    public void Records_that_came_after_the_snapshot_are_written_anew_with_a_warning()
    {
        Part("r.csv", "t", from: null, save: 40, 40, isKilled: false);
        File.Copy(At("s"), At("noon"));
        Part("r.csv", "t", At("noon"), 900, 900, isKilled: false);
        Mentions("after time 40", Part("r.csv", "t", At("noon"), 90, 90, isKilled: false)!);
        Part("whole.csv", "whole", from: null, save: 90, 90, isKilled: false);
        Assert.Equal(Read("whole.csv"), Read("r.csv"));
    }

    [Theory]
    [InlineData("r.parquet", "its format cannot be added to")]
    [InlineData("r.xlsx", "its format cannot be added to")]
    [InlineData("r.csv", "it is not as that run left it")]
    public void Earlier_records_that_cannot_be_carried_on_are_not_replaced(string name, string cause)
    {
        Part(name, "t", from: null, save: 40, 40, isKilled: false);
        if (name == "r.csv")
            Write(name, Read(name).Replace(',', ';'));
        var before = File.ReadAllBytes(At(name));
        IsRefused(cause, () => Part(name, "t", At("s"), 90, 90, isKilled: false));
        Assert.Equal(before, File.ReadAllBytes(At(name)));
        Assert.Equal([name, "s", "t"], Listing());
    }

    [Theory]
    [InlineData("r.csv", "other")]
    [InlineData("r.parquet", "other")]
    [InlineData("other.csv", "t")]
    public void Nor_are_those_of_which_the_snapshot_knows_nothing(string records, string trace)
    {
        Part(records.Replace("other", "r", StringComparison.Ordinal), "t", from: null, save: 40, 40, isKilled: false);
        Snapshot.Save(Snapshot.Load(At("s")), At("bare"));
        IsRefused("does not know of it", () => Part(records, trace, At("bare"), 90, 90, isKilled: false));
    }

    [Fact]
    public void Unless_it_is_asked_to_a_file_of_the_library_holds_only_what_follows()
    {
        Part("r.csv", "t", from: null, save: 40, 40, isKilled: false);
        using var records = new RecordFile(At("r.csv"));
        var run = Snapshot.Load(At("s"), recorders: [records]);
        Snapshot.Save(run, At("s"));
        Assert.False(File.Exists(At("r.csv.pureq-part")));
        records.Finish();
        Assert.Single(File.ReadLines(At("r.csv")));
    }

    /// <summary>
    /// A part of a run, which saves the snapshot "s" on its way. Gives any warning about its records.
    /// </summary>
    private string? Part(string recordsName, string traceName, string? from, double save, double end, bool isKilled)
    {
        using var records = new RecordFile(At(recordsName)) { CarriesOn = true };
        using var trace = new TraceFile(At(traceName)) { CarriesOn = true };
        var run = from is null
            ? new Simulation(Network.Of(Markov(1, 1.2)), new SimulationOptions { KeepRecords = false }, records, trace)
            : Snapshot.Load(from, recorders: [records, trace]);
        run.RunUntil(save);
        if (!isKilled)
        {
            records.Finish(withUnfinished: true);
            trace.Finish();
        }

        Snapshot.Save(run, At("s"));
        if (isKilled)
            run.RunUntil(end);
        return records.Continued.Warning?.Message;
    }
}
