using System.Text.Json.Nodes;

namespace PureQueue.Tests;

public class ResourceCaseTests : InScratchFolder
{
    private const string Ending = ".expected.json";

    private static readonly string Cases = InRepository("Properties/Tests/Data/Resources");
    private static readonly string[] Columns =
    [
        "id_number",
        "node",
        "record_type",
        "arrival_date",
        "service_start_date",
        "service_end_date",
        "exit_date",
        "destination",
        "pools",
    ];

    public static TheoryData<string> All =>
        [
            .. Directory
                .GetFiles(Cases, "*" + Ending, SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Cases, path)[..^Ending.Length]),
        ];

    [Fact]
    public void All_the_cases_are_here() => Assert.Equal(47, All.Count);

    [Theory]
    [MemberData(nameof(All))]
    public void Records_and_figures_agree_and_every_law_holds(string name)
    {
        var expected = JsonNode.Parse(File.ReadAllText(Path.Join(Cases, name + Ending)))!;
        var network = ModelFile.Read(Path.Join(Cases, name + ".json"));
        using var records = new RecordFile(At("records.csv"));
        var run = new Simulation(network, new SimulationOptions(), records);
        run.RunUntil((double)expected["until"]!);
        records.Finish();

        var rows = Rows(File.ReadAllLines(At("records.csv")));
        foreach (var record in expected["records"]!.AsArray())
        {
            var match = rows.FindIndex(row => row.Zip(record!.AsArray(), Agree).All(agrees => agrees));
            Assert.True(match >= 0, $"Missing: {record!.ToJsonString()}");
            rows.RemoveAt(match);
        }

        Assert.Empty(rows);
        var customers = JsonNode.Parse(run.Summary.ToJson())!["customers"]!;
        Assert.All(expected["customers"]!.AsObject(), count =>
            Assert.Equal((long)count.Value!, (long)customers[count.Key]!)
        );
        Assert.All(expected["meanInUse"]!.AsObject(), pool =>
            Near((double)pool.Value!, run.Summary.Pool(pool.Key).MeanInUse, 1e-6)
        );
        Assert.Null(Law.All([.. Laws.Catalogue]).Check(new(network, RandomSource.Keyed(0), Events: 400)));
    }

    private static List<string[]> Rows(string[] lines)
    {
        var places = Columns.Select(column => Array.IndexOf(lines[0].Split(','), column)).ToList();
        return
        [
            .. lines
                .Skip(1)
                .Select(line =>
                    places.Select(place => line.Split(',').ElementAtOrDefault(place)?.Trim('"') ?? "").ToArray()
                ),
        ];
    }

    private static bool Agree(string cell, JsonNode? expected) =>
        Typed.Number(expected?.ToString()) is { } number
            ? Math.Abs(number - (Typed.Number(cell) ?? double.NaN)) < 1e-6
            : cell == (expected?.ToString() ?? "");
}
