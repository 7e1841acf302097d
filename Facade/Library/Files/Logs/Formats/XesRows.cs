using System.Xml;
using System.Xml.Linq;

namespace PureQueue;

/// <summary>
/// The event log of process mining, as a row for each activity of each case. An activity arrives when it is scheduled,
/// or else when the one before it was completed. One that is only completed is an arrival with no service time.
/// </summary>
internal static class XesRows
{
    private const string Name = "concept:name";
    private const string Time = "time:timestamp";
    private const string Stage = "lifecycle:transition";

    public static IEnumerable<Dictionary<string, string>> Of(Stream stream)
    {
        stream.Position = 0;
        using var reader = XmlReader.Create(
            stream,
            new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null }
        );
        var cases = 0;
        reader.MoveToContent();
        while (!reader.EOF)
        {
            if (reader is not { NodeType: XmlNodeType.Element, LocalName: "trace" })
            {
                reader.Read();
                continue;
            }

            foreach (var row in Activities((XElement)XNode.ReadFrom(reader), ++cases))
                yield return row;
        }
    }

    private static List<Dictionary<string, string>> Activities(XElement trace, int number)
    {
        var ofCase = Attributes(trace).ToDictionary(pair => $"case:{pair.Key}", pair => pair.Value);
        var rows = new List<Dictionary<string, string>>();
        var open = new List<Dictionary<string, string>>();
        string? lastEnd = null;
        foreach (var values in trace.Elements().Where(part => part.Name.LocalName == "event").Select(Attributes))
        {
            var activity = values.GetValueOrDefault(Name, "");
            var time = values.GetValueOrDefault(Time, "");
            var stage = values.GetValueOrDefault(Stage, "complete").ToUpperInvariant();
            if (stage is not ("SCHEDULE" or "START" or "COMPLETE"))
                continue;

            var row =
                stage == "SCHEDULE"
                    ? null
                    : open.Find(each =>
                        each["node"] == activity && (stage == "COMPLETE" || !each.ContainsKey("start"))
                    );
            if (row is null)
            {
                var others = values.Where(pair => pair.Key is not (Name or Time or Stage or "start" or "end"));
                row = new(ofCase.Concat(others).DistinctBy(pair => pair.Key))
                {
                    ["customer"] = Invariant($"{number}"),
                    ["node"] = activity,
                    ["arrival"] = stage == "START" ? lastEnd ?? time : time,
                };
                rows.Add(row);
                open.Add(row);
            }

            if (stage == "START")
                row["start"] = time;
            if (stage != "COMPLETE")
                continue;
            if (row.ContainsKey("start"))
                row["end"] = time;
            open.Remove(row);
            lastEnd = time;
        }

        return rows;
    }

    private static Dictionary<string, string> Attributes(XElement owner) =>
        owner
            .Elements()
            .Where(part => part.Attribute("key") is not null && part.Attribute("value") is not null)
            .DistinctBy(part => part.Attribute("key")!.Value)
            .ToDictionary(part => part.Attribute("key")!.Value, part => part.Attribute("value")!.Value);
}
