using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FsCheck.Fluent;

namespace PureQueue.Tests;

/// <summary>What an animation records, and how it is asked for.</summary>
public partial class FilmTests : InScratchFolder
{
    [Fact]
    public void Every_frame_has_the_kernels_state() =>
        Prop.ForAll(Generators.Trials(NetworkShape.Any.WithAdditions(Additions.All)), HasEveryState).Holds(100);

    [Fact]
    public void So_it_has_where_lines_are_longer_than_is_drawn()
    {
        var crowded = Markov(9, 1);
        Node[] desks =
        [
            crowded,
            crowded.WithDiscipline(Discipline.Lifo),
            crowded.WithPatience(Exponential(0.1)),
            crowded.WithServers(Servers.Slotted([4.0, 8], [30, 1])),
            crowded.WithServers(Servers.Staffing([3.0, 4], [3, 1], Preemption.Resume)),
        ];
        Assert.All(desks, desk => HasEveryState(new(Network.Of(desk), RandomSource.Keyed(0), 400)));
    }

    [Fact]
    public void A_run_its_replay_its_timeline_and_its_resumption_film_a_window_alike()
    {
        const string window = "--from 100 --to 200";
        _ = Pureq($"run ~/emergency.yaml --until 300 --trace t --animate run.html {window}").Succeeded;
        _ = Pureq($"replay t --animate replay.html {window} --beside t").Succeeded;
        _ = Pureq("run ~/emergency.yaml --until 50 --save s").Succeeded;
        _ = Pureq($"resume s --until 300 --animate resume.html {window} --beside-set Nurses.size=1").Succeeded;
        using var timeline = Timeline.OfTrace(At("t"));
        timeline.Seek(7);

        var frames = Frames(Read("run.html"))[0];
        var resumed = Frames(Read("resume.html"));
        Assert.Equal(100, (double)frames[0]!["time"]!);
        Assert.InRange((double)frames[^1]!["time"]!, 190, 200);
        JsonArray[] others =
        [
            .. Frames(Read("replay.html")),
            resumed[0],
            .. Frames(timeline.Animate(100, 200).ToHtml()),
        ];
        Assert.All(others, other => Assert.Equal(frames.ToJsonString(), other.ToJsonString()));
        Assert.Equal(7, timeline.Position);
        Assert.Equal(1, (int)resumed[1][0]!["pools"]![1]!["size"]!);
    }

    [Fact]
    public void A_node_is_described_as_it_was_at_the_time_and_steps_must_follow_each_other()
    {
        var start = State.Initial(Network.Of(Markov(1, 2)), 0);
        var change = start.ChangeNetwork(Network.Of(Markov(1, 2).WithQueueCapacity(4)));
        var frames = Frames(Animation.Of(start, [change]).ToHtml())[0];
        Assert.Equal(
            ["1 server", "1 server, room for 4"],
            frames.Select(frame => (string?)frame!["nodes"]![0]!["counts"]!["capacity"])
        );
        Assert.ThrowsAny<ArgumentException>(() => Animation.Of(start, start.Steps().Skip(3)));
    }

    [Fact]
    public void Fifty_thousand_events_take_less_than_5_MB()
    {
        var start = State.Initial(ModelFile.Read(InRepository("Properties/Tests/Data/Formats/v2/model.yaml")), 0);
        Assert.InRange(Animation.Of(start, start.Steps().Take(50_000)).ToHtml().Length, 1e6, 5e6);
    }

    [Theory]
    [InlineData("--until 1e9 --animate a.html", 2, "limit of 100,000 events")]
    [InlineData("--until 9 --from 3", 2, "--from has no effect without --animate")]
    [InlineData("--until 9 --animate a.html --from 3 --to 3", 2, "--to must be after --from")]
    [InlineData("--until 9 --animate a.html --report a.html", 2, "a.html")]
    [InlineData("--until 9 --animate a.html --beside ~/ward.yaml", 2, "another timeUnit")]
    [InlineData("--until 9 --animate a.html --beside-set Desk", 2, "--beside-set must be like")]
    [InlineData("--until 9 --animate a.html --from 10", 1, "the run ends at 9, before --from 10")]
    public void What_cannot_be_animated_is_refused(string options, int code, string cause)
    {
        var ended = Pureq($"run ~/desk.yaml {options}");
        Assert.Equal(code, ended.Code);
        Mentions(cause, ended.Errors);
        Assert.Empty(Listing());
    }

    [Fact]
    public void A_counterexample_plays_to_its_breach_and_a_comparison_as_a_pair()
    {
        var model = ModelFamily.Of(Network.Of(Markov(1, 2)));
        var waits = Law.OfState("Nobody waits", state => state.Nodes[0].Waiting == 0).Test(model).Counterexample!;
        var last = Frames(waits.Animate().ToHtml()).Single()[^1]!;
        Assert.Equal(1, (int)last["nodes"]![0]!["counts"]!["waiting"]!);

        var throws = Law.OfState("It throws", state => state.Time > 0 ? throw new FormatException() : true)
            .Test(model)
            .Counterexample!;
        Assert.Equal(History.Of(throws.Trial).Steps.Length, Frames(throws.Animate().ToHtml()).Single().Count);

        var same = Law.OfComparison(
            "A second server changes nothing",
            network => network.WithNode("Desk", desk => desk.WithServers(2)),
            (one, two) => one.Completed.All(id => one.DepartureOf(id) == two.DepartureOf(id))
        );
        Assert.Equal(2, Frames(same.Test(model).Counterexample!.Animate().ToHtml()).Length);
    }

    [Fact]
    public void Each_order_of_ties_plays_its_own_way()
    {
        var desk = Desk(1).WithArrivals(Deterministic(1)).WithQueueCapacity(0);
        var endings = Exploration.Of(State.Initial(Network.Of(desk), 0), until: 2.5).Endings;
        var rejects = endings.Select(ending =>
            Frames(FSharp.Animation.ofEnding(ending).ToHtml())[0]
                .ToJsonString()
                .Contains("finds no room", StringComparison.Ordinal)
        );
        Assert.Equal(endings.Select(ending => ending.State.Customers.Rejected > 0), rejects);
        Assert.Equal(2, endings.Length);
    }

    private static void HasEveryState(Trial trial)
    {
        var steps = History.Of(trial).Steps;
        var frames = Frames(Animation.Of(steps[0].Before, steps).ToHtml())[0];
        var casts = trial.Network.Nodes.Select(_ => new List<JsonNode>()).ToList();
        var counts = new Dictionary<int, JsonNode>();
        var isDeadlocked = false;
        Assert.Equal(steps.Length, frames.Count);
        foreach (var (frame, state) in frames.Zip(steps.Select(step => step.After)))
        {
            foreach (var shot in frame!["nodes"]!.AsArray())
            {
                var node = (int)shot!["node"]!;
                counts[node] = shot["counts"]!;
                casts[node] = Recast(casts[node], shot["cast"]!.AsArray());
            }

            isDeadlocked = frame["deadlock"]?["nodes"]!.AsArray().Count is { } stuck ? stuck > 0 : isDeadlocked;
            Assert.Equal(state.FindDeadlock() is not null, isDeadlocked);
            foreach (var (index, node) in state.Nodes.Index())
                Shows(node, counts[index], casts[index]);
        }
    }

    private static JsonArray[] Frames(string html) =>
        [
            .. Reel()
                .Matches(html)
                .Select(match => new MemoryStream(Convert.FromBase64String(match.Groups[1].Value)))
                .Select(packed =>
                    JsonNode.Parse(new GZipStream(packed, CompressionMode.Decompress))!["frames"]!.AsArray()
                ),
        ];

    private static List<JsonNode> Recast(List<JsonNode> earlier, JsonArray entries) =>
        [
            .. entries.SelectMany(entry =>
                entry is JsonArray kept ? earlier.GetRange((int)kept[0]!, (int)kept[1]!) : [entry!]
            ),
        ];

    private static void Shows(NodeView node, JsonNode counts, List<JsonNode> cast)
    {
        Assert.Equal(
            [node.Waiting, node.InService, node.Blocked, node.Stalled],
            [(int)counts["waiting"]!, (int)counts["inService"]!, (int)counts["blocked"]!, (int)counts["stalled"]!]
        );
        if ((bool)counts["isCrowded"]!)
            return;
        var drawn = node.Customers.Take(node.Present - Math.Max(0, node.Waiting - 20));
        Assert.Equal(
            drawn.Select(each => ((long?)each.Id, each.Part, (string?)Spec.Keyword(each.Status), each.Server)),
            cast.Select(actor =>
                    (
                        (long?)actor["id"],
                        (string?)actor["part"],
                        Status: (string?)actor["status"],
                        (long?)actor["server"]
                    )
                )
                .Where(actor => actor.Status is not ("gone" or "inRepair" or "awaitingRepair" or "forked" or "atDoor"))
        );
    }

    [GeneratedRegex("data-reel=\"([^\"]*)\"")]
    private static partial Regex Reel();
}
