using System.Collections;

namespace PureQueue;

/// <summary>A table's columns, each with its header and its cell for a row. An empty cell is null.</summary>
internal sealed class Table<TRow> : IEnumerable<string>
{
    private readonly List<Column> columns = [];

    /// <summary>Adds a column of figures, or with <paramref name="isText"/> one of names.</summary>
    public void Add(string header, Func<TRow, string?> cell, bool isText = false) =>
        columns.Add(new(header, cell, isText));

    /// <summary>The cells of the first rows, without the columns that are empty throughout.</summary>
    public FilledTable Fill(IEnumerable<TRow> rows, int mostRows)
    {
        var cells = rows.Take(mostRows + 1).Select(row => columns.ConvertAll(column => column.Cell(row))).ToList();
        var used = Enumerable.Range(0, columns.Count).Where(i => cells.Any(row => row[i] is not null)).ToList();
        return new(
            used.ConvertAll(i => new Header(columns[i].Header, columns[i].IsText)),
            [.. cells.Take(mostRows).Select(row => used.ConvertAll(i => row[i]))],
            IsCutShort: cells.Count > mostRows
        );
    }

    public IEnumerator<string> GetEnumerator() => columns.Select(column => column.Header).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private sealed record Column(string Header, Func<TRow, string?> Cell, bool IsText);
}

internal sealed record Header(string Title, bool IsText);

internal sealed record FilledTable(List<Header> Headers, List<List<string?>> Rows, bool IsCutShort);
