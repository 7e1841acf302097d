using System.Text.Json.Nodes;

namespace PureQueue.Tests;

public class ConformanceTests : InScratchFolder
{
    private static readonly string Cases = InRepository("Properties/Tests/Data/Conformance");

    public static TheoryData<string, string, double> All =>
        [
            .. from folder in new[] { "core", "full", "mixed" }
            from each in JsonNode.Parse(File.ReadAllText(Path.Join(Cases, folder, "cases.json")))!.AsArray()
            select ($"{folder}/{each["name"]}", (string)each["args"]!, (double)each["time"]!),
        ];

    [Fact]
    public void All_77_cases_are_here() => Assert.Equal(77, All.Count);

    [Theory]
    [MemberData(nameof(All))]
    public void Records_agree_and_resume_and_replay_give_them_byte_for_byte(string name, string arguments, double time)
    {
        var stop = StopIn(arguments);
        var network = ModelFile.Read(Path.Join(Cases, name + ".json"));
        var options = new SimulationOptions { Source = RandomSource.Ciw((long)Number(arguments, "--seed")!.Value) };

        using var trace = new TraceFile(At("trace"));
        var (whole, lines) = Recorded(records => Ran(new(network, options, records, trace), stop));
        trace.Finish();
        Near(time, whole.State.Time, 1e-9 * time);
        var expected = Table(File.ReadLines(Path.Join(Cases, name + ".csv")));
        var actual = Table(lines);
        Assert.Equal(expected.Count, actual.Count);
        Assert.All(expected.Zip(actual), rows =>
            Assert.True(
                rows.First.Zip(rows.Second).All(Agree),
                $"{string.Join(',', rows.First)} is not {string.Join(',', rows.Second)}"
            )
        );

        var (replayed, again) = Recorded(records => TraceFile.Replay(At("trace"), recorders: [records]));
        Assert.Equal(lines, again);
        Assert.Equal(whole.Summary.ToJson(), replayed.Summary.ToJson());

        var (half, before) = Recorded(records => Ran(new(network, options, records), Stop.AtTime(time / 2)));
        Snapshot.Save(half, At("snapshot"));
        var (resumed, after) = Recorded(records => Ran(Snapshot.Load(At("snapshot"), recorders: [records]), stop));
        Assert.Equal(lines, before.Concat(after.Skip(1)));
        Assert.Equal(whole.Summary.ToJson(), resumed.Summary.ToJson());
    }

    private static string? Option(string arguments, string name) =>
        arguments.Split(' ').SkipWhile(word => word != name).ElementAtOrDefault(1);

    private static double? Number(string arguments, string name) => Typed.Number(Option(arguments, name));

    private static Stop StopIn(string arguments)
    {
        if (Number(arguments, "--until") is { } time)
            return Stop.AtTime(time);
        var counting = Enum.Parse<Counting>(Option(arguments, "--count") ?? "complete", ignoreCase: true);
        return Number(arguments, "--customers") is { } count
            ? Stop.AfterCustomers((long)count, counting)
            : Stop.AtDeadlock;
    }

    private static Simulation Ran(Simulation run, Stop stop)
    {
        run.Run(stop);
        return run;
    }

    private static List<string[]> Table(IEnumerable<string> lines) =>
        [.. lines.Select(line => line.Split(',')[..16]).OrderBy(cells => cells[0], StringComparer.Ordinal)];

    private static bool Agree((string Expected, string Actual) cell)
    {
        if (Typed.Number(cell.Expected) is not { } expected || Typed.Number(cell.Actual) is not { } actual)
            return cell.Expected == cell.Actual;
        return Math.Abs(expected - actual) <= 1e-9 * Math.Max(1, Math.Abs(expected));
    }

    private (Simulation Run, string[] Lines) Recorded(Func<RecordFile, Simulation> run)
    {
        using var records = new RecordFile(At("records.csv"));
        var done = run(records);
        records.Finish();
        return (done, File.ReadAllLines(At("records.csv")));
    }
}
