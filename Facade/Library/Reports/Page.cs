using static PureQueue.Markup;

namespace PureQueue;

/// <summary>
/// The frame of a report, and its tables. The page has no script and its policy forbids any, so a mail viewer shows all
/// of it.
/// </summary>
internal static class Page
{
    public const int MostRows = 60;

    private const int MostWarnings = 12;

    public static string Render(
        Network network,
        string lead,
        IEnumerable<string> answer,
        IEnumerable<string> warnings,
        IEnumerable<Markup> sections,
        string? command
    )
    {
        var title = network.Name ?? "Queueing report";
        var reproduction = command is null ? Empty : Section("To reproduce", null, Of($"<code>{command}</code>"));
        var page = Of(
            $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{title}</title><style>{OfResource("report.css")}</style></head><body>
            <h1>{title}</h1><p class="lead">{lead}{network.UnitSentence()}</p>
            <div class="answer">{answer.Select(sentence => Of($"<p>{sentence}</p>"))}</div>
            {Warnings(warnings)}
            {sections}
            {reproduction}
            </body></html>

            """
        );
        return page.ToString();
    }

    public static Markup Section(string heading, string? note, Markup body) =>
        Of($"<h2>{heading}</h2>{Note(note)}{body}\n");

    public static Markup Note(string? text) => text is null ? Empty : Of($"""<p class="note">{text}</p>""");

    /// <summary>A long table is cut short, and says so.</summary>
    public static Markup Table<TRow>(Table<TRow> columns, IEnumerable<TRow> rows)
    {
        var table = columns.Fill(rows, MostRows);
        Markup Kind(int column) => column == 0 || table.Headers[column].IsText ? Of($" class=\"text\"") : Empty;
        Markup Cell(string? text, int column) => Of($"<td{Kind(column)}>{text ?? "–"}</td>");

        var head = table.Headers.Select((header, column) => Of($"<th{Kind(column)}>{header.Title}</th>"));
        var body = table.Rows.Select(row => Of($"<tr>{row.Select(Cell)}</tr>\n"));
        var note = Note(table.IsCutShort ? Invariant($"Only the first {MostRows} rows are shown.") : null);
        return Of($"<div class=\"scroll\"><table><tr>{head}</tr>\n{body}</table></div>{note}");
    }

    private static Markup Warnings(IEnumerable<string> warnings)
    {
        static Markup AsSentence(string warning) => Of($"<li>{char.ToUpperInvariant(warning[0]) + warning[1..]}.</li>");

        var items = warnings.Take(MostWarnings).Select(AsSentence).ToList();
        return items.Count > 0 ? Of($"""<ul class="warnings">{items}</ul>""") : Empty;
    }
}
