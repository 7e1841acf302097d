using FsCheck.Fluent;

namespace PureQueue.Tests;

public class ReseedTests : InScratchFolder
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Futures_differ_for_those_who_are_present_too_and_what_was_drawn_stands(bool isCiw)
    {
        var network = Network.Of(Markov(1, 1).WithArrivals(null).WithInitial(2));
        var start = State.Begin(network, isCiw ? RandomSource.Ciw(0) : RandomSource.Keyed(0)).After;
        var futures = Enumerable
            .Range(0, 2000)
            .Select(seed => start.Reseed(seed).Steps().SelectMany(step => step.Records).ToList())
            .ToList();
        Assert.All(futures, records => Assert.Equal(start.NextDate, records[0].ExitDate));
        Assert.Equal(2000, futures.DistinctBy(records => records[1].ServiceTime).Count());
        Near(1, futures.Average(records => records[1].ServiceTime), 0.08);
        Assert.Equal(start.Reseed(5), start.Reseed(5));
        Assert.NotEqual(start, start.Reseed(5));
    }

    [Fact]
    public void Snapshots_and_traces_keep_a_new_seed() =>
        Prop.ForAll(Generators.Trials(Everything), trial =>
            {
                var source = trial.Source.Seed % 4 == 0 ? RandomSource.Ciw(1) : trial.Source;
                using var trace = new TraceFile(At("run.trace"));
                var run = new Simulation(trial.Network, new() { Source = source, MaxPresent = 100_000 }, trace);
                void Go(Simulation each)
                {
                    for (var i = 0; i < 40 && double.IsFinite(each.State.NextDate); i++)
                        each.Step();
                }

                Go(run);
                run.Reseed(-7);
                Snapshot.Save(run, At("run.snapshot"));
                var resumed = Snapshot.Load(At("run.snapshot"));
                Go(run);
                Go(resumed);
                trace.Finish();
                Assert.Equal(run.State, resumed.State);
                Assert.Equal(run.Summary.ToJson(), resumed.Summary.ToJson());

                var replayed = TraceFile.Replay(At("run.trace"));
                Assert.Equal(run.Records, replayed.Records);
                Assert.Equal(-7, replayed.State.Source.Seed);
            })
            .Holds(40);

    [Fact]
    public void The_tool_resumes_with_a_new_seed()
    {
        var network = Sample("desk");
        var noon = network.RunTo(240);
        Snapshot.Save(noon, At("noon.snapshot"));
        noon.Reseed(3);
        noon.RunUntil(480);
        var wait = (double)Pureq("resume noon.snapshot --until 480 --reseed 3 --json").Json["meanTimeInSystem"]!;
        Assert.Equal(noon.Summary.MeanTimeInSystem, wait);
        Assert.NotEqual(network.RunTo(480).Summary.MeanTimeInSystem, wait);
    }
}
