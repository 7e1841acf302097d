namespace PureQueue;

/// <summary>Logs that keep the date of an arrival in one column, and its time of day in another.</summary>
internal static class DateColumns
{
    private const int PackedDigits = 6;
    private const int LastSerialDay = 99_999;

    private static readonly string[] DateHeaders =
    [
        "DATE",
        "DAY",
        "ARRIVALDATE",
        "ARRIVALDAY",
        "DATUM",
        "FECHA",
        "DATA",
        "JOUR",
    ];
    private static readonly string[] TimeHeaders = ["ARRIVALTIME", "TIME"];

    // A spreadsheet counts its days from here.
    private static readonly DateOnly DayZero = new(1899, 12, 30);

    /// <summary>
    /// The arrivals with their other half, if a header plainly names it. Any other column that could be is warned of.
    /// </summary>
    public static ColumnSource Joined(
        ColumnSource arrival,
        LogHeader header,
        Func<int, bool> isUsed,
        LogRemarks remarks
    )
    {
        bool Mostly(int column, Func<string, bool> test) =>
            2 * header.SampleOf(column).Count(test) > header.SampleOf(column).Count();
        bool IsNamed(int column, string[] names) => names.Contains(ColumnSource.Normal(header.Names[column]));
        static bool IsClock(string cell) => Stamp.Read(cell) is { HasDate: false };
        static bool IsDay(string cell) => Stamp.Read(cell) is { HasDate: true, Clock: 0 };

        if (arrival.DateIndex is not null)
            return arrival;
        var others = Enumerable.Range(0, header.Names.Length).Where(column => !isUsed(column)).ToList();
        var name = header.Names[arrival.Index];
        if (
            header.SampleOf(arrival.Index).All(IsDay)
            && others.FindAll(column => IsNamed(column, TimeHeaders) && Mostly(column, IsClock)) is [var time, ..]
        )
            return new(time) { DateIndex = arrival.Index };
        if (!Mostly(arrival.Index, IsClock))
            return arrival;

        var dates = others.FindAll(column =>
            Mostly(column, cell => IsNamed(column, DateHeaders) ? IsDay(AsDate(cell)) : IsDay(cell))
        );
        if (dates.FindAll(column => IsNamed(column, DateHeaders)) is [var date])
            return arrival with { DateIndex = date };
        var named = others.FindAll(column => IsNamed(column, DateHeaders));
        if (
            dates
                .Concat(named)
                .Where(column => header.SampleOf(column).Any())
                .Select(column => header.Names[column])
                .FirstOrDefault() is
            { } candidate
        )
            remarks.Warnings.Add(
                $"\"{name}\" has times of day only; if \"{candidate}\" has their dates, give --column \"arrival={candidate}+{name}\""
            );
        return arrival;
    }

    /// <summary>
    /// A date and a time of day as one timestamp. A date that is written with its midnight loses that.
    /// </summary>
    public static string Join(ReadOnlySpan<char> date, ReadOnlySpan<char> time)
    {
        var day = AsDate(date.ToString());
        var colon = day.IndexOf(':');
        if (colon > 0 && Stamp.Read(day) is { HasDate: true })
            day = day[..Math.Max(0, day.AsSpan(0, colon).LastIndexOfAny(' ', 'T'))];
        return $"{day} {time}";
    }

    /// <summary>Six digits are a date without its marks, and fewer are the number of a day.</summary>
    private static string AsDate(string cell)
    {
        if (!int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
            return cell;
        if (cell.Length == PackedDigits)
            return $"{cell[..2]}-{cell[2..4]}-{cell[4..]}";
        return number <= LastSerialDay
            ? DayZero.AddDays(number).ToString("O", CultureInfo.InvariantCulture)
            : $"{cell} 00:00";
    }
}
