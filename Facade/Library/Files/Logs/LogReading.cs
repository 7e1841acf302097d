namespace PureQueue;

/// <summary>A log whose layout and way of writing times have been settled, so that its rows can be read.</summary>
internal sealed class LogReading : IDisposable
{
    // A row, and the entry and the step that it becomes.
    private const int BytesForARunRow = 72;

    // The visits twice over, and the numbers that are taken from them to be sorted.
    private const int BytesForAFittedRow = 240;

    private readonly int bytesForARow;
    private readonly LogSurvey survey;
    private readonly long seed;

    private LogReading(LogTable table, LogOptions options, LogUse use)
    {
        Table = table;
        seed = options.Seed;
        bytesForARow = use == LogUse.Fit ? BytesForAFittedRow : BytesForARunRow;
        var mostRows = Memory.Usable / bytesForARow;
        if (!table.Has(LogColumn.Count) && table.HasMoreRowsThan(mostRows))
            throw Remarks.Refusal(Invariant($"has over {mostRows:N0} rows, beyond {Memory.Limit}; read a part of it"));
        survey = LogSurvey.Of(table);
        Times = new(table, survey, LogFormat.Settle(table, survey, options, use));
    }

    /// <summary>One customer of a row, who arrives at a date. It may report the row, which is then not used.</summary>
    public delegate T RowReader<out T>(LogCells cells, double arrival);

    public LogTable Table { get; }

    public LogTimes Times { get; }

    public LogRemarks Remarks => Table.Remarks;

    /// <summary>The rows that were used.</summary>
    public int Rows { get; private set; }

    /// <summary>Whether one customer's rows make their route.</summary>
    public bool HasRoutes => Table.Has(LogColumn.Customer) && Table.Has(LogColumn.Node) && !Table.Has(LogColumn.Count);

    /// <exception cref="InputException">
    /// The file cannot be read, or something is ambiguous that an option must settle.
    /// </exception>
    public static LogReading Open(string path, LogOptions options, LogUse use, CancellationToken cancellation)
    {
        var table = LogTable.Open(path, options, use, cancellation);
        try
        {
            return new(table, options, use);
        }
        catch
        {
            table.Dispose();
            throw;
        }
    }

    public void Dispose() => Table.Dispose();

    /// <summary>
    /// An item for each row, or with a count for each of its customers, spread at random over its interval.
    /// </summary>
    /// <param name="read">Makes an item.</param>
    /// <param name="moreBytesEach">The memory that the caller will need for each, beyond the usual.</param>
    public T[] Read<T>(RowReader<T> read, int moreBytesEach = 0)
    {
        var intervals = Table.Has(LogColumn.Count) ? CountedIntervals.Of(Table, Times) : null;
        var expected = intervals?.Customers ?? survey.Rows;
        Memory.Require(
            expected * (bytesForARow + moreBytesEach),
            Invariant($"has {expected:N0} {(intervals is null ? "rows" : "customers")}"),
            "read a part of it",
            Remarks.Path
        );
        var items = new T[expected];
        var count = 0;
        var key = Hash.Of(RandomSource.Keyed(seed).Key, "counted arrivals");
        Table.ForEachRow(cells =>
        {
            var arrival = Times.Arrival(cells) ?? double.NaN;
            var customers = Times.Count(cells) ?? 0;
            var length = intervals?.LengthFrom(arrival) ?? 0;
            var before = count;
            for (var i = 0; i < customers && (i == 0 || !Remarks.IsBad(cells.Line)); i++)
            {
                var item = read(cells, length == 0 ? arrival : arrival + length * Hash.Unit(Hash.Of(key, count)));
                if (Remarks.IsBad(cells.Line))
                    break;
                if (count == items.Length)
                    throw Remarks.Refusal("grew while it was being read; try again on a copy");
                items[count++] = item;
            }

            Rows += Remarks.IsBad(cells.Line) ? 0 : 1;
        });
        if (Rows + Remarks.SkippedRows < survey.Rows)
            throw Remarks.Refusal("shrank while it was being read; try again on a copy");
        if (count == 0)
            throw Remarks.NothingLeft();
        Array.Resize(ref items, count);
        return items;
    }

    /// <summary>
    /// A whole number stands for itself. Other text is hashed to a negative number, since millions of names would not
    /// fit in memory.
    /// </summary>
    public long CustomerOf(LogCell cell)
    {
        if (cell.IsMissing)
            Table.Report(cell.Keep(), "names no customer; fill it in");
        if (cell.Text is [_, '.' or ',', .., 'E', '+', _, _] and { Length: <= 11 })
            Table.Report(
                cell.Keep(),
                "is an id that a spreadsheet has rounded, so customers may have merged; export that column as text"
            );

        // A spreadsheet may write 7 as 7.0, but 007 is a name.
        var digits = cell.Text is [.. var whole, '.' or ',', '0'] ? whole : cell.Text;
        var isPadded = cell.Text is ['0', >= '0' and <= '9', ..];
        if (!isPadded && long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
            return number;

        var hash = Hash.Draw;
        foreach (var letter in cell.Text)
            hash = Hash.Of(hash, letter);
        return (long)hash | long.MinValue;
    }
}
