namespace PureQueue.Tests;

/// <summary>Outputs that are streams, that overlap, or that fail, in a real shell.</summary>
public class OutputTests : InScratchFolder
{
    [Fact]
    public void Standard_output_gets_the_data_whole_and_standard_error_the_rest()
    {
        var ended = Shell(
            """
            pureq run $desk --until 90 --records file.csv >summary
            pureq run $desk --until 90 --records /dev/stdout >redirected.csv 2>told
            echo earlier >appended.csv; pureq run - --until 90 --records - <$desk >>appended.csv
            { echo before; pureq new -; echo after; } >starter
            """
        );
        Assert.Equal(0, ended.Code);
        Assert.Equal(Read("file.csv"), Read("redirected.csv"));
        Assert.Equal("earlier\n" + Read("file.csv"), Read("appended.csv"));
        Assert.Equal(Read("summary"), Read("told"));
        Assert.Equal($"before\n{File.ReadAllText(InRepository("Facade/Cli/starter.yaml"))}after\n", Read("starter"));
    }

    [Fact]
    public void Named_pipes_are_written()
    {
        var ended = Shell(
            """
            for name in snapshot table page; do mkfifo $name.pipe; cat $name.pipe >$name & done
            pureq run $desk --until 90 --save snapshot.pipe &&
                pureq experiment $desk --until 90 --replications 2 --csv table.pipe --report page.pipe && wait
            """
        );
        Assert.Equal(0, ended.Code);
        Assert.Equal(90, Snapshot.Load(At("snapshot")).State.Time);
        Assert.StartsWith("scenario,replication", Read("table"), StringComparison.Ordinal);
        Assert.EndsWith("</html>", Read("page").TrimEnd(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_stops_when_the_reader_of_its_records_has_gone()
    {
        var ended = Shell("pureq run $desk --until 1e15 --records - | head -1; exit ${PIPESTATUS[0]}");
        Assert.Equal(1, ended.Code);
        Mentions("standard output: cannot be written: broken pipe", ended.Errors);
    }

    [Theory]
    [InlineData("--log data/v.csv --records link/v.csv")]
    [InlineData("--log data/v.csv --report DATA/V.csv")]
    [InlineData("--log - --trace link/../data/v.csv <data/v.csv")]
    public void An_input_is_never_overwritten(string options)
    {
        var ended = Shell(
            $"mkdir data; ln -s data link; printf 'arrival\\n1\\n' >data/v.csv; pureq run $desk {options}"
        );
        Assert.Equal(2, ended.Code);
        Mentions("is named twice", ended.Errors);
        Assert.Equal("arrival\n1\n", Read("data/v.csv"));
    }

    [Theory]
    [InlineData("run $desk --until 90 --records /dev/full --save s")]
    [InlineData("run $desk --until 1e15 --trace /dev/full --save s")]
    [InlineData("experiment $desk --until 90 --replications 2 --csv /dev/full")]
    public void When_one_output_fails_the_others_and_the_summary_are_kept(string command)
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "This test needs a device that is always full.");
        var ended = Shell($"pureq {command} --report r.html");
        Assert.Equal(1, ended.Code);
        Assert.StartsWith(
            "/dev/full: cannot be written: no space left on device\n",
            ended.Errors,
            StringComparison.Ordinal
        );
        Mentions("Mean wait", ended.Output);
        Assert.Equal(command.EndsWith(" s", StringComparison.Ordinal) ? ["r.html", "s"] : ["r.html"], Listing());
    }

    [Fact]
    public void A_full_standard_stream_leaves_the_usual_exit_codes()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "This test needs a device that is always full.");
        var ended = Shell(
            """
            pureq run $desk --until 90 --records r.csv >/dev/full; echo $?
            pureq run missing.yaml --until 90 2>/dev/full; echo $?
            """
        );
        Assert.Equal("1\n2\n", ended.Output);
        Assert.Equal("pureq: standard output: cannot be written: no space left on device\n", ended.Errors);
        Assert.Equal(["r.csv"], Listing());
    }

    [Fact]
    public void A_run_that_outgrows_its_limit_on_files_resumes_to_the_whole_file()
    {
        // The runtime's own double mapping of code is a file too.
        var ended = Shell(
            """
            (export DOTNET_EnableWriteXorExecute=0; ulimit -f 2000
             pureq run $desk --until 200000 --records r.csv --save s --checkpoint-every 1); echo "ended $?"
            pureq resume s --until 200000 --records r.csv && pureq run $desk --until 200000 --records whole.csv
            """
        );
        Mentions("ended 1", ended.Succeeded);
        Mentions("r.csv: cannot be written: it is larger than the disk or ulimit -f allows", ended.Errors);
        Assert.Equal(Read("whole.csv"), Read("r.csv"));
        Assert.Equal(["r.csv", "s", "whole.csv"], Listing());
    }

    [Fact]
    public void A_format_that_cannot_be_carried_on_and_a_misleading_name_are_told_of()
    {
        var errors = Pureq("run ~/desk.yaml --until 9 --save s --records r.parquet --report r.pdf").Errors;
        Mentions("r.parquet: warning: a resumed run cannot add to it", errors);
        Mentions("r.pdf: warning: despite its name, it is written as HTML", errors);
    }
}
