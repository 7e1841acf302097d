using System.Security.Cryptography;

namespace PureQueue.Tests;

public class ReplayTests : InScratchFolder
{
    /// <summary>Gives edited bytes a right checksum again.</summary>
    internal static byte[] Reseal(byte[] bytes) =>
        bytes.Length < 32 ? bytes : [.. bytes[..^32], .. SHA256.HashData(bytes.AsSpan(..^32))];

    [Theory]
    [InlineData("snapshot")]
    [InlineData("trace")]
    public void A_truncated_altered_or_too_new_file_is_refused(string kind)
    {
        Traced(Sample("ticket-office"), 100);
        var good = File.ReadAllBytes(At(kind));
        string Refused(byte[] bytes)
        {
            File.WriteAllBytes(At("bad"), bytes);
            return Refusal(() => kind == "trace" ? TraceFile.Replay(At("bad")) : Snapshot.Load(At("bad")));
        }

        Mentions("truncated or altered", Refused(good[..^1]));
        Mentions("truncated or altered", Refused(good[..13]));
        Mentions("truncated or altered", Refused([.. good[..200], (byte)(good[200] ^ 1), .. good[201..]]));
        Mentions("version 3, which is newer", Refused(Reseal([.. good[..8], 3, .. good[9..]])));
        Mentions($"is not a PureQueue {kind}", Refused([]));
        Mentions($"not a {kind}", Refused(File.ReadAllBytes(At(kind == "trace" ? "snapshot" : "trace"))));
    }

    [Fact]
    public void A_replay_names_the_first_event_that_diverges()
    {
        Traced(Network.Of(Desk(1.25, 1, 5, 9)), 20);
        var bytes = File.ReadAllBytes(At("trace"));
        BitConverter.GetBytes(1.5).CopyTo(bytes, bytes.AsSpan().LastIndexOf(BitConverter.GetBytes(1.25)));
        File.WriteAllBytes(At("trace"), Reseal(bytes));
        Mentions(
            "diverges at event 5, time 9: t = 9: Arrival at Desk",
            Assert.Throws<SimulationException>(() => TraceFile.Replay(At("trace"))).Message
        );
        Assert.Equal(1, Pureq("replay trace --records records.csv").Code);
        Assert.False(File.Exists(At("records.csv")));
    }

    [Fact]
    public void A_model_with_functions_is_handed_in_again_and_a_replay_draws_nothing()
    {
        var calls = 0;
        double Counted(Context at)
        {
            calls++;
            return at.Uniform();
        }

        var network = Network.Of(Markov(1, 1).WithService(Custom(Counted)));
        var run = Traced(network, 50);
        IsRefused("hand the model in again", () => Snapshot.Load(At("snapshot")));
        IsRefused("another model", () => Snapshot.Load(At("snapshot"), Workload("mm1")));
        Assert.Equal(run.State, Snapshot.Load(At("snapshot"), network).State);
        calls = 0;
        Assert.Equal(run.Records, TraceFile.Replay(At("trace"), network: network).Records);
        Assert.Equal(0, calls);
    }

    [Fact]
    public void A_replay_can_stop_at_a_date_within_the_trace()
    {
        Traced(Sample("triage"), 500);
        Assert.Equal(
            Sample("triage").RunTo(240).Summary.ToJson(),
            TraceFile.Replay(At("trace"), until: 240).Summary.ToJson()
        );
        IsRefused("ends at time 500", () => TraceFile.Replay(At("trace"), until: 501));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_timeline_seeks_to_any_event_or_date_and_steps_backwards(bool fromTrace)
    {
        var start = State.Initial(Workload("tandem"), 0);
        var run = Traced(Workload("tandem"), 3000);
        using var timeline = fromTrace ? Timeline.OfTrace(At("trace")) : Timeline.Of(start, Stop.AtTime(3000));
        var steps = start.Steps().Take((int)run.Summary.Events).ToList();
        Assert.True(steps.Count > 9000);
        Assert.Equal(steps.Count, timeline.Length);
        Assert.Equal(3000, timeline.EndTime);
        Assert.Equal(start, timeline.State);
        Assert.Null(timeline.StepBack());
        Assert.Equal(steps[7776].After, timeline.Seek(7777));
        for (var i = 7776; i > 7760; i--)
            Assert.Equal((steps[i], i), (timeline.StepBack(), timeline.Position));
        Assert.Equal(Workload("tandem").RunTo(1234.5).State, timeline.SeekTime(1234.5));
        Assert.Equal(steps[(int)timeline.Position].After, timeline.StepForward()!.After);
        Assert.Equal(run.State, timeline.SeekTime(3000));
        Assert.Null(timeline.StepForward());
    }

    private Simulation Traced(Network network, double time)
    {
        using var trace = new TraceFile(At("trace"));
        var run = new Simulation(network, new SimulationOptions(), trace);
        run.RunUntil(time);
        trace.Finish();
        Snapshot.Save(run, At("snapshot"));
        return run;
    }
}
