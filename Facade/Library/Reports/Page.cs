using static PureQueue.Markup;

namespace PureQueue;

/// <summary>The frame of a report, and its tables. The page has no script and its policy forbids any, so a mail viewer shows all of it.</summary>
internal static class Page
{
    public const int MostRows = 60;

    private static Markup Style =>
        Of(
            $$"""
            body{font:15px/1.5 system-ui,sans-serif;color:#1c2733;background:#fff;max-width:1000px;margin:0 auto;padding:24px}
            h1{font-size:26px;margin:0}h2{font-size:18px;margin:28px 0 4px;border-bottom:1px solid #dde3e9}h1,p,li,code{overflow-wrap:anywhere}
            .lead,.note{color:#5a6875;margin:4px 0 8px}.note{font-size:13px}
            .answer{background:#eef5fb;border-left:5px solid #0b6fb8;padding:10px 16px;margin:16px 0}.answer p{margin:4px 0}.answer p:first-child{font-size:18px;font-weight:600}
            .warnings{background:#fff6e5;border-left:5px solid #e69f00;padding:8px 16px 8px 32px;margin:12px 0;font-size:14px}
            .scroll{overflow-x:auto}table{border-collapse:collapse;width:100%;font-size:14px;font-variant-numeric:tabular-nums}
            th,td{padding:4px 8px;text-align:right;border-bottom:1px solid #e8ecf0}td{white-space:nowrap}th{color:#5a6875;font-weight:600}th:first-child,td:first-child{text-align:left;white-space:pre}
            .charts{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(420px,100%),1fr));gap:4px 24px}figure{margin:8px 0;break-inside:avoid}figcaption{font-weight:600;font-size:14px}
            svg{width:100%;height:auto;font-size:12px;fill:#1c2733}.key{font-size:13px;margin-right:12px;white-space:nowrap}.key i{display:inline-block;width:11px;height:11px;margin-right:4px}
            code{display:block;background:#f3f5f7;padding:10px;font-size:13px}
            """
        );

    public static string Render(
        Network network,
        string lead,
        IEnumerable<string> answer,
        IEnumerable<string> warnings,
        IEnumerable<Markup> sections,
        string? command
    )
    {
        var (title, listed) = (
            network.Name ?? "Queueing report",
            warnings
                .Take(12)
                .Select(warning => Of($"<li>{char.ToUpperInvariant(warning[0]) + warning[1..]}.</li>"))
                .ToList()
        );
        return Of(
                $"""
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <title>{title}</title><style>{Style}</style></head><body>
                <h1>{title}</h1><p class="lead">{lead}</p>
                <div class="answer">{answer.Select(sentence => Of($"<p>{sentence}</p>"))}</div>
                {(listed.Count > 0 ? Of($"<ul class=\"warnings\">{listed}</ul>") : null)}
                {sections}
                {(command is null ? null : Section("To reproduce", null, Of($"<code>{command}</code>")))}
                </body></html>

                """
            )
            .ToString();
    }

    public static Markup Section(string heading, string? note, Markup body) =>
        Of($"<h2>{heading}</h2>{(note is null ? null : Of($"<p class=\"note\">{note}</p>"))}{body}\n");

    /// <summary>A table without the columns that are empty throughout. A long one is cut short, and says so.</summary>
    public static Markup Table(string[] headers, IEnumerable<string?[]> cells)
    {
        var rows = cells.Take(MostRows + 1).ToList();
        var used = Enumerable.Range(0, headers.Length).Where(i => rows.Any(row => row[i] is not null)).ToList();
        var body = rows.Take(MostRows)
            .Select(row => Of($"<tr>{used.Select(i => Of($"<td>{row[i] ?? "–"}</td>"))}</tr>\n"));
        var more =
            rows.Count > MostRows ? Of($"<p class=\"note\">Only the first {MostRows} rows are shown.</p>") : null;
        return Of(
            $"<div class=\"scroll\"><table><tr>{used.Select(i => Of($"<th>{headers[i]}</th>"))}</tr>\n{body}</table></div>{more}"
        );
    }
}
