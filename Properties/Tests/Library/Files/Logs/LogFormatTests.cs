using System.IO.Compression;
using System.Text;

namespace PureQueue.Tests;

public class LogFormatTests : LogReadingTests
{
    private static readonly List<(double, double?)> Expected = [(0, 4.5), (90, 2)];

    [Theory]
    [InlineData("{\"arrival\": 0, \"service\": 4.5}\n\n{\"service\": 2, \"note\": [1], \"arrival\": 90}\n", "")]
    [InlineData(
        "{\"call\": {\"at\": \"2024-03-04T09:00:00Z\"}, \"ms\": 270000}\r\n{\"call\": {\"at\": \"2024-03-04T10:30:00Z\"}, \"ms\": 120000}",
        "arrival=call.at|service=ms:ms"
    )]
    [InlineData("[\n  {\"arrival\": 0, \"service\": 4.5},\n  {\"arrival\": 90, \"service\": 2, \"x\": null}\n]", "")]
    public void Json_is_read_in_any_encoding_and_packed(string text, string columns)
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode })
        {
            var path = Write("log.txt", text, encoding);
            Assert.Equal(Expected, Visits(LogFile.Read(path, OneDesk, With(columns))));
            Assert.Equal(Expected, Visits(LogFile.Read(Packed(File.ReadAllBytes(path)), OneDesk, With(columns))));
        }
    }

    [Fact]
    public void A_bad_line_of_JSON_is_named_or_skipped()
    {
        const string text = "{\"arrival\": 0}\n{\"arrival\": \"soon\"}\n{\"arriv";
        IsRefused("log.csv:3: is not a JSON object", () => Read(text, new()));
        Assert.Equal([null, 2, 3], Read(text, new() { SkipBadRows = true }).Warnings.Select(warning => warning.Line));
    }

    [Fact]
    public void A_workbook_is_read_by_the_types_of_its_cells()
    {
        // The styles are a date, a time of day and a duration. A cell that shows 2 decimals still holds them all.
        const string visits = """
            <row r="1"><c r="A1" t="inlineStr"><is><t>March</t></is></c></row>
            <row r="3"><c r="A3" t="inlineStr"><is><t>Date</t></is></c><c r="B3" t="inlineStr"><is><t>Arrival</t></is></c><c r="D3" t="inlineStr"><is><t>Service</t></is></c></row>
            <row r="4"><c r="A4" s="1"><v>45355</v></c><c r="B4" s="2"><v>0.958333333333333</v></c><c r="D4" s="3"><v>0.003125</v></c></row>
            <row r="5"><c r="A5" s="1"><v>45356</v></c><c r="B5" s="2"><v>0.0208333333333333</v></c><c r="D5"><f>1+1</f><v>2</v></c></row>
            """;
        Assert.Equal(Expected, Visits(LogFile.Read(Workbook(("Notes", ""), ("Visits", visits)), OneDesk, Minutes)));
        var two = Workbook(
            ("April", visits.Replace("<v>2</v>", "<v>-1</v>", StringComparison.Ordinal)),
            ("March", visits)
        );
        IsRefused("choose one with --sheet, from April, March", () => LogFile.Read(two, OneDesk, Minutes));
        IsRefused("log.xlsx:5: column \"Service\"", () => LogFile.Read(two, OneDesk, Minutes with { Sheet = "1" }));
        Assert.Equal(Expected, Visits(LogFile.Read(two, OneDesk, Minutes with { Sheet = "march" })));
    }

    [Fact]
    public void Records_are_read_back_from_Parquet_and_from_standard_input()
    {
        var network = Sample("ward");
        foreach (var name in new[] { "run.parquet", "run.csv" })
        {
            using var records = new RecordFile(At(name));
            new Simulation(network, new SimulationOptions(), records).RunUntil(200);
            records.Finish();
        }

        Assert.Equal(LogFile.Read(At("run.csv"), network).Log, LogFile.Read(At("run.parquet"), network).Log);
        ModelFile.Write(network, At("ward.json"));
        using var piped = new Child(
            Child.Needs("bash"),
            Folder,
            ["-c", $"gzip -c run.csv | '{Child.Host}' '{Child.Tool}' run ward.json --log - --json"]
        );
        Assert.Equal(Pureq("run ward.json --log run.csv --json").Succeeded, piped.Wait().Succeeded);
    }

    [Fact]
    public void An_event_log_gives_routes_and_services()
    {
        static string Event(string activity, string stage, string time) =>
            $"""<event><string key="concept:name" value="{activity}"/><string key="lifecycle:transition" value="{stage}"/><date key="time:timestamp" value="2024-03-04T{time}:00.000+01:00"/></event>""";

        var first =
            Event("Desk", "schedule", "09:00")
            + Event("Desk", "start", "09:05")
            + Event("Desk", "complete", "09:08")
            + Event("Next", "start", "09:20")
            + Event("Next", "complete", "09:30");
        var text =
            $"""<?xml version="1.0"?><log xmlns="http://www.xes-standard.org/"><trace>{first}</trace><trace>{Event("Next", "complete", "10:00")}</trace></log>""";
        var customers = LogFile
            .Read(Write("log.xes", text), Network.Of(Desk(1), SlowNext), Minutes)
            .Log.Customers.ToList();
        Assert.Equal([0, 60], customers.Select(customer => customer.Arrival));
        Assert.Equal(
            [new("Desk", 3), new("Next", 10), new("Next", null)],
            customers.SelectMany(customer => customer.Visits)
        );
    }

    [Theory]
    [InlineData("%PDF-1.7\n\u0001\u0002", "is a PDF document")]
    [InlineData("SQLite format 3\0", "is an SQLite database")]
    [InlineData("\u0001\u0002\u0003\u0004\u0005arrival\u0006", "is binary")]
    [InlineData("<html><table></table></html>", "is XML or HTML")]
    [InlineData("{\n  \"rows\": []\n}", "is JSON, but neither")]
    [InlineData("PAR1 and no more", "is damaged or cut short")]
    [InlineData("PK\u0003\u0004 and no more", "is damaged or cut short")]
    [InlineData("<?xml version=\"1.0\"?><!DOCTYPE log [<!ENTITY a \"b\">]><log ></log>", "is damaged or cut short")]
    public void Another_format_is_named_and_not_printed(string text, string cause) =>
        IsRefused(cause, () => LogFile.Read(Write("log.csv", text, Encoding.Latin1), OneDesk));

    [Fact]
    public void Packed_input_that_is_cut_short_or_too_large_is_refused()
    {
        var rows = Encoding.UTF8.GetBytes("arrival\n" + string.Join('\n', Enumerable.Range(0, 9000)));
        var whole = File.ReadAllBytes(Packed(rows));
        File.WriteAllBytes(At("cut.gz"), whole[..(whole.Length / 2)]);
        IsRefused("cut short", () => LogFile.Read(At("cut.gz"), OneDesk));

        using (var zip = ZipFile.Open(Workbook(("Visits", "")), ZipArchiveMode.Update))
        using (var texts = zip.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
            texts.SetLength(129 << 20);
        IsRefused("beyond the limit of 128 MB", () => LogFile.Read(At("log.xlsx"), OneDesk));
    }

    private string Packed(byte[] bytes)
    {
        using var packing = new GZipStream(File.Create(At("log.gz")), CompressionLevel.Fastest);
        packing.Write(bytes);
        return At("log.gz");
    }

    private string Workbook(params (string Name, string Rows)[] sheets)
    {
        const string main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        const string relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var zip = new ZipArchive(File.Create(At("log.xlsx")), ZipArchiveMode.Create);
        void Add(string name, string content)
        {
            using var part = new StreamWriter(zip.CreateEntry($"xl/{name}").Open());
            part.Write(content);
        }

        var listed = sheets.Select((sheet, i) => $"""<sheet name="{sheet.Name}" sheetId="{i + 1}" r:id="r{i}"/>""");
        var targets = sheets.Select(
            (_, i) => $"""<Relationship Id="r{i}" Type="{relations}/worksheet" Target="worksheets/sheet{i}.xml"/>"""
        );
        Add(
            "workbook.xml",
            $"""<workbook {main} xmlns:r="{relations}"><sheets>{string.Concat(listed)}</sheets></workbook>"""
        );
        Add(
            "_rels/workbook.xml.rels",
            $"""<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{string.Concat(targets)}<Relationship Id="s" Type="{relations}/styles" Target="styles.xml"/></Relationships>"""
        );
        Add(
            "styles.xml",
            $"""<styleSheet {main}><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="20"/><xf numFmtId="46"/></cellXfs></styleSheet>"""
        );
        foreach (var (i, sheet) in sheets.Index())
            Add($"worksheets/sheet{i}.xml", $"<worksheet {main}><sheetData>{sheet.Rows}</sheetData></worksheet>");
        return At("log.xlsx");
    }
}
