using System.IO.Compression;
using System.Text;
using FsCheck.Fluent;

namespace PureQueue.Tests;

/// <summary>
/// Mutated files must give a clear refusal or a result that works. Any other exception fails the test.
/// </summary>
public class FuzzTests : InScratchFolder
{
    private static readonly string Frozen = InRepository("Properties/Tests/Data/Formats");

    private static readonly Network Desk = Sample("desk");

    private static readonly int Factor = (int)(
        Typed.Number(Environment.GetEnvironmentVariable("PUREQUEUE_FUZZ_FACTOR")) ?? 1
    );

    private static readonly byte[][] Splinters =
    [
        .. "-1 0 1e308 1e-320 99999999999 null [] {} [ ] { } : , ; \" ' &a *a <<: ! % ~"
            .Split(' ')
            .Select(Encoding.UTF8.GetBytes),
        .. "exit infinite nan 31/12/9999 99:99 T Z +14:00 PM \n \r \t".Split(' ').Select(Encoding.UTF8.GetBytes),
        [0],
        [1],
        [0x7F],
        [0xFF],
        [0xFF, 0xFF, 0xFF, 0xFF, 0x07],
        BitConverter.GetBytes(double.NaN),
        BitConverter.GetBytes(double.PositiveInfinity),
    ];

    [Theory]
    [InlineData("Properties/Tests/Data/Formats/v1/model.json")]
    [InlineData("Properties/Tests/Data/Formats/v1/every-key.yaml")]
    [InlineData("Properties/Tests/Data/Formats/v2/model.yaml")]
    [InlineData("Properties/Tests/Data/Formats/v2/more-keys.yaml")]
    [InlineData("Properties/Tests/Data/Formats/v2/matrix.yaml")]
    [InlineData("Samples/Models/job-shop.yaml")]
    public void Models(string file) =>
        Survives(File.ReadAllBytes(InRepository(file)), Path.GetFileName(file), 400, path =>
        {
            var network = ModelFile.Read(path);
            Assert.DoesNotContain(network.Check(), problem => !problem.IsWarning);
            Assert.Equal(network, ModelFile.Parse(ModelFile.ToJson(network)));
            Advance(new(network, new SimulationOptions { MaxPresent = 1000 }));
        });

    [Theory]
    [InlineData("v1")]
    [InlineData("v2")]
    [InlineData("v2/killed")]
    public void Snapshots(string version) =>
        Survives(
            File.ReadAllBytes(Path.Join(Frozen, version, "run.snapshot")),
            "snapshot",
            1000,
            path => Advance(Snapshot.Load(path)),
            ReplayTests.Reseal
        );

    [Theory]
    [InlineData("v1")]
    [InlineData("v2")]
    public void Traces(string version) =>
        Survives(
            File.ReadAllBytes(Path.Join(Frozen, version, "run.trace")),
            "trace",
            500,
            path => Assert.NotEmpty(TraceFile.Replay(path).Summary.ToJson()),
            ReplayTests.Reseal
        );

    [Theory]
    [InlineData(
        "Log\narrival;node;customer;start;end\n13/03/2021 9:00 AM;Desk;a;13/03/2021 09:01;13/03/2021 09:02:30,5\n14-Mar-21 10:00;1;b;;\n"
    )]
    [InlineData(
        "id_number,node,arrival_date,service_time,destination,record_type\n1,1,0.5,0:04:30,1,service\n1,1,\"1,000.5\",nan,,interrupted service\n2,Desk,3,2,-1,service\n"
    )]
    [InlineData("arrival\n2021-03-28T00:30:00.123+01:00\n2021-03-28 03:00Z\n")]
    [InlineData("{\"arrival\": 0, \"service\": 4.5}\n{\"service\": 2, \"note\": [1], \"arrival\": \"90\"}\n")]
    [InlineData(
        "[{\"arrival\": \"2024-03-04T09:00:00Z\", \"wait\": 1, \"outcome\": \"served\", \"x\": {\"y\": null}}]"
    )]
    [InlineData("date,arrival,count\n2024-03-04,09:00,3\n2024-03-04,09:30,12\n")]
    [InlineData(
        """<log><trace><event><string key="concept:name" value="Desk"/><string key="lifecycle:transition" value="start"/><date key="time:timestamp" value="2024-03-04T09:00:00+01:00"/></event></trace></log>"""
    )]
    public void Logs(string text) => Survives(Encoding.UTF8.GetBytes(text), "log.csv", 1000, RunOnLog);

    [Theory]
    [InlineData("log.csv.gz")]
    [InlineData("log.parquet")]
    [InlineData("log.xlsx")]
    public void Packed_logs(string name) => Survives(RecordsAs(name), name, 300, RunOnLog);

    [Fact]
    public void Cells_of_a_workbook()
    {
        const string sheet = "xl/worksheets/sheet1.xml";
        var workbook = RecordsAs("log.xlsx");
        using var original = new ZipArchive(new MemoryStream(workbook));
        using var cells = new StreamReader(original.GetEntry(sheet)!.Open());
        Survives(Encoding.UTF8.GetBytes(cells.ReadToEnd()), "log.xlsx", 300, RunOnLog, Repack);

        byte[] Repack(byte[] mutated)
        {
            using var packed = new MemoryStream();
            packed.Write(workbook);
            using (var zip = new ZipArchive(packed, ZipArchiveMode.Update, leaveOpen: true))
            {
                zip.GetEntry(sheet)!.Delete();
                using var entry = zip.CreateEntry(sheet).Open();
                entry.Write(mutated);
            }
            return packed.ToArray();
        }
    }

    [Fact]
    public void A_damaged_batch_of_a_search_is_run_again_or_used()
    {
        var search = FrozenFormatTests.CopySearch(Folder);
        var batch = Directory.GetFiles(At("batches")).Order(StringComparer.Ordinal).First();
        Survives(
            File.ReadAllBytes(batch),
            Path.GetRelativePath(Folder, batch),
            100,
            _ =>
            {
                var runner = new ExperimentTests.CountingRunner();
                Assert.NotEmpty(search.Run(new() { Folder = Folder, Runner = runner }).ToJson());
                if (runner.Runs > 0)
                    throw new InputException("was run again");
            },
            ReplayTests.Reseal
        );
    }

    [Fact]
    public void The_mutated_models_have_every_key_and_type()
    {
        string[] files = ["v1/every-key.yaml", "v1/model.json", "v2/model.yaml", "v2/more-keys.yaml", "v2/matrix.yaml"];
        var text = string.Concat(files.Select(file => File.ReadAllText(Path.Join(Frozen, file))));
        Assert.All(ManualTests.WordsOfSchema, word => Assert.Matches($@"\b{word}\b", text));
    }

    private static void RunOnLog(string path)
    {
        var file = LogFile.Read(path, Desk, new() { TimeUnit = TimeSpan.FromMinutes(1) });
        Advance(new(Desk, new SimulationOptions { Log = file.Log }));
    }

    private static void Advance(Simulation run)
    {
        for (var i = 0; i < 40 && double.IsFinite(run.State.NextDate); i++)
            run.Step();
        Assert.NotEmpty(run.Summary.ToJson());
    }

    private byte[] RecordsAs(string name)
    {
        using var records = new RecordFile(At(name));
        new Simulation(Sample("desk"), new SimulationOptions(), records).RunUntil(30);
        records.Finish();
        return File.ReadAllBytes(At(name));
    }

    private void Survives(
        byte[] original,
        string name,
        int tests,
        Action<string> use,
        Func<byte[], byte[]>? mend = null
    )
    {
        var edit =
            from at in Gen.Choose(0, original.Length - 1)
            from removed in Gen.Elements(0, 1, 1, 1, 1, 2, 8)
            from added in Gen.OneOf(
                Gen.Elements(Splinters),
                Gen.Choose(0, 255).Select(value => new[] { (byte)value }),
                Gen.Choose('0', '9').Select(digit => new[] { (byte)digit }),
                Gen.Constant(Array.Empty<byte>())
            )
            select (At: at, Removed: removed, Added: added);
        var refused = 0;
        var accepted = 0;
        Prop.ForAll(Gen.Choose(1, 2).SelectMany(count => edit.ArrayOf(count)).ToArbitrary(), edits =>
            {
                var bytes = edits.Aggregate(original, (sofar, each) =>
                    [.. sofar.Take(each.At), .. each.Added, .. sofar.Skip(each.At + each.Removed)]
                );
                File.WriteAllBytes(At(name), mend?.Invoke(bytes) ?? bytes);
                try
                {
                    use(At(name));
                    accepted++;
                }
                catch (Exception e) when (e is InputException or SimulationException)
                {
                    Assert.NotEmpty(e.Message);
                    refused++;
                }
            })
            .Holds(tests * Factor);
        Assert.True(refused > 0 && accepted > 0, $"{refused} refused, {accepted} accepted");
    }
}
