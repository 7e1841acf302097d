using System.IO.Compression;
using ExcelDataReader;

namespace PureQueue.Tests;

/// <summary>A table has the same cells in each format that its name can ask for.</summary>
public class TableFormatTests : InScratchFolder
{
    [Theory]
    [InlineData("csv.gz", "\x1F\x8B")]
    [InlineData("parquet", "PAR1")]
    [InlineData("XLSX", "PK")]
    public void Records_and_replications_are_written_in_the_format_that_is_named(string extension, string start)
    {
        using (
            RecordFile plain = new(At("r.csv")),
                other = new(At($"r.{extension}"))
        )
        {
            new Simulation(Sample("emergency"), new SimulationOptions(), plain, other).RunUntil(3000);
            plain.Finish(withUnfinished: true);
            other.Finish(withUnfinished: true);
        }

        var result = Experiment
            .Of(Sample("desk"), Stop.AtTime(50))
            .WithReplications(2)
            .WithSweep("Desk.servers", 1, 2)
            .Run();
        result.WriteCsv(At("e.csv"));
        result.WriteCsv(At($"e.{extension}"));
        Assert.All(["r", "e"], name =>
        {
            var bytes = File.ReadAllBytes(At($"{name}.{extension}"));
            Assert.Equal(start, System.Text.Encoding.Latin1.GetString(bytes, 0, start.Length));
            Assert.Equal(CellsOf($"{name}.csv"), CellsOf($"{name}.{extension}"));
        });
    }

    [Fact]
    public void A_workbook_goes_on_in_further_sheets_and_keeps_text_as_text()
    {
        using var stream = new MemoryStream();
        var sink = new WorkbookSink(
            stream,
            [new("name", CellKind.Text), new("value", CellKind.Number)],
            rowsInSheet: 2
        );
        for (var i = 0; i < 5; i++)
            sink.Write([$"=1+{i}", i / 3.0]);
        sink.Finish();

        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(stream.ToArray()));
        var rows = new List<(object, object)>();
        do
        {
            reader.Read();
            Assert.Equal("name", reader.GetValue(0));
            while (reader.Read())
                rows.Add((reader.GetValue(0), reader.GetValue(1)));
        } while (reader.NextResult());
        Assert.Equal(3, reader.ResultsCount);
        Assert.Equal(Enumerable.Range(0, 5).Select(i => ((object)$"=1+{i}", (object)(i / 3.0))), rows);
    }

    [Fact]
    public void Packed_records_of_several_members_unpack_whole()
    {
        using (
            RecordFile plain = new(At("r.csv")),
                packed = new(At("r.csv.gz"))
        )
        {
            new Simulation(Network.Of(Markov(1, 2)), new SimulationOptions(), plain, packed).RunUntil(20_000);
            plain.Finish();
            packed.Finish();
        }

        using var unpacked = new StreamReader(
            new GZipStream(File.OpenRead(At("r.csv.gz")), CompressionMode.Decompress)
        );
        Assert.True(Read("r.csv").Length > 2 << 20);
        Assert.Equal(Read("r.csv"), unpacked.ReadToEnd());
    }

    private List<object> CellsOf(string name)
    {
        using var text = LogText.Open(At(name), new(), new(name, false), CancellationToken.None);
        var header = LogHeader.Find(text.Head(4096), text.FirstLine, new());
        var row = new CellReader(text.Reader(), header.Separator);
        var cells = new List<object>();
        while (row.Read())
            cells.AddRange(row.ToArray().Take(header.Width).Select(cell => Typed.Number(cell) ?? (object)cell));
        return cells;
    }
}
