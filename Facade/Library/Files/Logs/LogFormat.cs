using System.Text.RegularExpressions;
using System.Xml;

namespace PureQueue;

/// <summary>How a log writes its numbers and dates. It is decided from the whole file, in a first pass, so that no row is read by a guess.</summary>
internal sealed partial class LogFormat
{
    private readonly LogTable table;
    private readonly LogOptions options;
    private readonly char mark;
    private readonly DateOrder order;
    private readonly long originTicks;
    private readonly double originNumber;
    private char? shownMark;
    private DateOrder? shownOrder;
    private Sample? ambiguousNumber,
        ambiguousDate,
        firstStamp,
        shortDuration;
    private long stamps,
        numbers;

    // The first timestamp, which the others must be like.
    private Stamp model;

    // The earliest arrival under each order of day and month, since which applies is known only at the end.
    private readonly (long Utc, long Offset)[] earliest = [(long.MaxValue, 0), (long.MaxValue, 0)];

    public LogFormat(LogTable table, LogOptions options)
    {
        (this.table, this.options) = (table, options);
        table.ForEachRow(
            (cells, line) =>
            {
                Rows++;
                foreach (
                    var column in (ReadOnlySpan<LogColumn>)
                        [LogColumn.Arrival, LogColumn.Start, LogColumn.End, LogColumn.Service]
                )
                    Survey(cells[column], column, line);
            }
        );
        table.ThrowIfAnyReported();
        if (Rows == 0)
            throw new InputException("has a header but no rows", table.Path);

        // 1.234 in a file parted by commas or tabs, and 1,234 in one parted by semicolons, are as such files write decimals.
        var usual = table.Separator == ';' && table.Width > 1 ? ',' : '.';
        mark = options.DecimalMark
            ?? shownMark
            ?? (
                ambiguousNumber is not { } number || number.Text.Contains(usual)
                    ? usual
                    : throw Unsettled(
                        number,
                        "could have decimals or thousands, and no other number shows which; give --decimal point or --decimal comma"
                    )
            );
        order = options.DateOrder
            ?? shownOrder
            ?? (
                ambiguousDate is not { } date
                    ? default
                    : throw Unsettled(
                        date,
                        "could be day-first or month-first, and no other date shows which; give --date-order day-first or --date-order month-first"
                    )
            );
        HasStamps = stamps > numbers;
        if (options.TimeUnit is null && firstStamp is { } stamp && (HasStamps || stamp.Column == LogColumn.Service))
            throw Unsettled(
                stamp,
                "is a clock time, so the model's unit of time is needed; give --time-unit s, min, h or d"
            );
        if (options.TimeUnit is not null && !HasStamps)
            table.Warnings.Add(
                "its dates are plain numbers, which are used as they are, whatever --time-unit says; if they are a spreadsheet's serial dates, format them as dates and save it again"
            );
        if (shortDuration is { } sample)
            table.Notes.Add($"durations such as \"{sample.Text}\" are read as hours and minutes");
        if (HasStamps)
            originTicks = SettleOrigin();
        else if (options.Origin is { } origin)
            originNumber = Numeral.Read(origin, '.')
                ?? throw new InputException(
                    $"has plain numbers for times, so --origin must be a number too, not \"{origin}\"",
                    table.Path
                );
    }

    public int Rows { get; private set; }

    private bool HasStamps { get; }

    public double? Number(ReadOnlySpan<char> cell) =>
        Numeral.Read(cell, mark) ?? Numeral.Read(cell, mark == '.' ? ',' : '.');

    /// <summary>A date on the model's clock, or NaN if the cell is empty or has been reported.</summary>
    public double Date(LogCells cells, LogColumn column, int line)
    {
        var cell = cells[column];
        if (LogCells.IsMissing(cell))
            return column == LogColumn.Arrival
                ? Bad(cell, column, line, "is no arrival time; fill it in or remove the row")
                : double.NaN;
        if (!HasStamps)
            return Numeral.Read(cell, mark) - originNumber
                ?? Bad(
                    cell,
                    column,
                    line,
                    Stamp.Read(cell) is null
                        ? "is not a number or a date that can be read"
                        : "is a date among plain numbers; write all times one way"
                );
        return Ticks(cell, column, line) is { } ticks
            ? (ticks - originTicks) / (double)options.TimeUnit!.Value.Ticks
            : double.NaN;
    }

    /// <summary>The service time, or NaN if the row has none or has been reported.</summary>
    public double Service(LogCells cells, int line)
    {
        var column = table.Has(LogColumn.Service) ? LogColumn.Service : LogColumn.End;
        var cell = cells[column];
        if (LogCells.IsMissing(cell) || column == LogColumn.End && LogCells.IsMissing(cells[LogColumn.Start]))
            return double.NaN;
        var time =
            column == LogColumn.Service
                ? Numeral.Read(cell, mark)
                    ?? Duration(cell) / (double?)options.TimeUnit?.Ticks
                    ?? Bad(cell, column, line, "is not a number or a duration such as 0:04:30")
            : HasStamps
                ? (Ticks(cell, column, line) - Ticks(cells[LogColumn.Start], LogColumn.Start, line))
                    / (double)options.TimeUnit!.Value.Ticks
                    ?? double.NaN
            : Date(cells, column, line) - Date(cells, LogColumn.Start, line);
        return time < 0 || double.IsInfinity(time)
            ? Bad(cell, column, line, column == LogColumn.End ? "is before the start" : "is negative")
            : time;
    }

    public double Bad(ReadOnlySpan<char> cell, LogColumn column, int line, string message)
    {
        table.Report(
            line,
            column,
            $"{(cell.IsEmpty ? "an empty cell" : $"\"{Spelling.Shorten(cell.ToString())}\"")} {message}"
        );
        return double.NaN;
    }

    // 0:04:30; with days as pandas, Python and .NET write them; or ISO 8601.
    private static long? Duration(ReadOnlySpan<char> cell)
    {
        if (Stamp.Read(cell) is { HasDate: false, Offset: null } clock)
            return clock.Clock;
        if (
            WithDays().Match(cell.ToString()) is { Success: true } match
            && Stamp.Read(match.Groups[2].ValueSpan) is { HasDate: false } rest
        )
            return int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture) * TimeSpan.TicksPerDay
                + rest.Clock;
        try
        {
            return cell.StartsWith('P') ? XmlConvert.ToTimeSpan(cell.ToString()).Ticks : null;
        }
        catch (Exception e) when (e is FormatException or OverflowException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^([0-9]{1,5})(?: days?,? |\.)([0-9]+:.*)$")]
    private static partial Regex WithDays();

    private InputException Unsettled(Sample sample, string message)
    {
        Bad(sample.Text, sample.Column, sample.Line, message);
        return table.Reported();
    }

    private void Survey(ReadOnlySpan<char> cell, LogColumn column, int line)
    {
        if (LogCells.IsMissing(cell))
            return;
        if (!cell.ContainsAny(':', '/') && (Numeral.Read(cell, '.') ?? Numeral.Read(cell, ',')) is not null)
        {
            if (column != LogColumn.Service)
                numbers++;
            if (shownMark is not null || Numeral.Evidence(cell) is not ({ } shown, var isAmbiguous))
                return;
            if (isAmbiguous)
                ambiguousNumber ??= new(cell.ToString(), column, line);
            else
                shownMark = shown;
        }
        else if (column == LogColumn.Service)
        {
            if (Duration(cell) is not null)
                firstStamp ??= new(cell.ToString(), column, line);
            if (Stamp.Read(cell) is { LacksSeconds: true })
                shortDuration ??= new(cell.ToString(), column, line);
        }
        else if (Stamp.Read(cell) is { } stamp)
        {
            if (stamps++ == 0)
                (model, firstStamp) = (stamp, new(cell.ToString(), column, line));
            shownOrder ??= stamp.Order;
            if (stamp.IsAmbiguous)
                ambiguousDate ??= new(cell.ToString(), column, line);
            for (var i = 0; i < 2 && column == LogColumn.Arrival; i++)
                if (stamp.Ticks((DateOrder)i) - (stamp.Offset ?? 0) is { } utc && utc < earliest[i].Utc)
                    earliest[i] = (utc, stamp.Offset ?? 0);
        }
    }

    private long? Ticks(ReadOnlySpan<char> cell, LogColumn column, int line)
    {
        var stamp = Stamp.Read(cell);
        var ticks = stamp?.Ticks(order) - (stamp?.Offset ?? 0);
        var flaw =
            stamp is not { } read ? "is not a date that can be read; write it like 2021-01-04 13:30:00"
            : ticks is null
                ? read.NeedsOrder
                        ? $"is not a date when read {(order == DateOrder.DayFirst ? "day" : "month")}-first, as the others are"
                    : "is not in the calendar"
            : read.HasDate != model.HasDate
                ? Invariant($"and the time on line {firstStamp!.Line} must both have a date, or both have none")
            : read.Offset is null != model.Offset is null
                ? Invariant(
                    $"and the time on line {firstStamp!.Line} must both have an offset from UTC, or both have none"
                )
            : null;
        if (flaw is not null)
            Bad(cell, column, line, flaw);
        return flaw is null ? ticks : null;
    }

    /// <summary>An origin without an offset is in the log's local time at its first arrival.</summary>
    private long SettleOrigin()
    {
        var (utc, offset) = earliest[(int)order] is { Utc: < long.MaxValue } found ? found : default;
        if (options.Origin is { } text)
        {
            var origin = Stamp.Read(text);
            if (origin is { IsAmbiguous: true } && (options.DateOrder ?? shownOrder) is null)
                throw new InputException(
                    $"--origin \"{text}\" could be day-first or month-first; write it like 2021-01-04"
                );
            if (origin?.Ticks(origin.Value.Order ?? order) is not { } local || origin.Value.HasDate != model.HasDate)
                throw new InputException(
                    $"--origin \"{text}\" cannot be read for this log; write it like {(model.HasDate ? "2021-01-04 08:00" : "08:00")}"
                );
            utc = local - (model.Offset is null ? 0 : origin.Value.Offset ?? offset);
        }

        var shown = new DateTime(
            Math.Clamp(utc + offset, 0, DateTime.MaxValue.Ticks),
            DateTimeKind.Unspecified
        ).ToString(model.HasDate ? "yyyy-MM-dd HH:mm:ss.FFFFFFF" : "HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture);
        var zone = model.Offset is null
            ? ""
            : Invariant($" {(offset < 0 ? '-' : '+')}{TimeSpan.FromTicks(offset):hh\\:mm}");
        table.Notes.Add(
            $"time 0 is {shown}{zone}, {(options.Origin is null ? "the earliest arrival; --origin sets another" : "as --origin says")}"
        );
        return utc;
    }

    private sealed record Sample(string Text, LogColumn Column, int Line);
}
