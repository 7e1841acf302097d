namespace PureQueue;

/// <summary>A date, a time of day or a duration as it is written, before the order of day and month is known.</summary>
internal struct Stamp
{
    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;
    private static readonly string[] Days = CultureInfo.InvariantCulture.DateTimeFormat.DayNames;

    private int first,
        second,
        third,
        numbers,
        firstDigits,
        namedMonth;

    /// <summary>The time of day, or the duration, in ticks.</summary>
    public long Clock { get; private set; }

    /// <summary>The ticks by which the time is ahead of UTC, if it says.</summary>
    public long? Offset { get; private set; }

    /// <summary>Whether the time has hours and minutes only.</summary>
    public bool LacksSeconds { get; private set; }

    public readonly bool HasDate => numbers > 0;

    /// <summary>Whether the date is all numbers and does not start with the year.</summary>
    public readonly bool NeedsOrder => numbers == 3 && firstDigits <= 2;

    /// <summary>The only order in which the date can be read, if there is only one.</summary>
    public readonly DateOrder? Order =>
        !NeedsOrder || first > 12 == second > 12 ? null
        : first > 12 ? DateOrder.DayFirst
        : DateOrder.MonthFirst;

    public readonly bool IsAmbiguous => NeedsOrder && first != second && Math.Max(first, second) <= 12;

    /// <summary>Reads numbers and words of a date, then a clock, then AM or PM and an offset. It is null for anything else, such as a plain number.</summary>
    public static Stamp? Read(ReadOnlySpan<char> text)
    {
        var (stamp, hasClock) = (default(Stamp), false);
        while (!text.IsEmpty)
        {
            if (char.IsAsciiDigit(text[0]))
            {
                var rest = text;
                var (value, digits) = Digits(ref rest);
                if (!hasClock && (rest.StartsWith(':') || stamp.IsDateComplete))
                {
                    if (!(hasClock = stamp.ReadClock(ref text)))
                        return null;
                }
                else if (stamp.AddNumber((int)value, digits))
                    text = rest;
                else
                    return null;
            }
            else if (char.IsLetter(text[0]))
            {
                if (!stamp.ReadWord(ref text, hasClock))
                    return null;
            }
            else if (hasClock && text[0] is '+' or '-' or '\u2212')
            {
                if (!stamp.ReadOffset(ref text))
                    return null;
            }
            else if (
                char.IsWhiteSpace(text[0])
                || text[0] is ',' or '\''
                || text[0] is '-' or '/' or '.' && (stamp.HasDate || stamp.namedMonth > 0)
            )
                text = text[1..];
            else
                return null;
        }

        return stamp.IsDateComplete
            ? stamp.Clock <= TimeSpan.TicksPerDay && (stamp.firstDigits != 8 || hasClock)
                ? stamp
                : null
            : hasClock && !stamp.HasDate && stamp.namedMonth == 0
                ? stamp
                : null;
    }

    /// <summary>The ticks of the local date and time, or null if there is no such date.</summary>
    public readonly long? Ticks(DateOrder order)
    {
        if (!HasDate)
            return Clock;
        var (year, month, day) =
            firstDigits == 8 ? (first / 10_000, first / 100 % 100, first % 100)
            : namedMonth > 0
                ? firstDigits == 4 ? (first, namedMonth, second)
                    : (second, namedMonth, first)
            : firstDigits == 4 ? (first, second, third)
            : order == DateOrder.DayFirst ? (third, second, first)
            : (third, first, second);
        if (year < 100)
            year += year < 70 ? 2000 : 1900;
        return
            year is >= 1000 and <= 9999
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day, 0, 0, 0, DateTimeKind.Utc).Ticks + Clock
            : null;
    }

    private readonly bool IsDateComplete =>
        numbers
        == (
            namedMonth > 0 ? 2
            : firstDigits == 8 ? 1
            : 3
        );

    private static (long Value, int Digits) Digits(ref ReadOnlySpan<char> text)
    {
        var (value, digits) = (0L, 0);
        for (; digits < text.Length && char.IsAsciiDigit(text[digits]); digits++)
            value = digits < 15 ? value * 10 + (text[digits] - '0') : value;
        text = text[digits..];
        return (value, digits);
    }

    private static int IndexIn(string[] names, ReadOnlySpan<char> word)
    {
        for (var i = 0; i < names.Length && word.Length >= 3; i++)
            if (names[i].AsSpan().StartsWith(word, StringComparison.OrdinalIgnoreCase))
                return i;
        return -1;
    }

    private bool AddNumber(int value, int digits)
    {
        if (IsDateComplete || digits is not (1 or 2 or 4) && (digits != 8 || HasDate))
            return false;
        if (++numbers == 1)
            (first, firstDigits) = (value, digits);
        else if (numbers == 2)
            second = value;
        else
            third = value;
        return true;
    }

    // h:mm, h:mm:ss or h:mm:ss.fff; after a date also with points between, hhmmss, or the hour alone.
    private bool ReadClock(ref ReadOnlySpan<char> text)
    {
        var (hours, digits) = Digits(ref text);
        Span<long> parts = [0, 0];
        var count = 0;
        if (HasDate && digits is 4 or 6)
            (hours, parts[0], parts[1], count) =
                digits == 4 ? (hours / 100, hours % 100, 0, 1) : (hours / 10_000, hours / 100 % 100, hours % 100, 2);
        for (
            var mark = text.StartsWith('.') ? '.' : ':';
            count < 2 && text.Length > 1 && text[0] == mark && char.IsAsciiDigit(text[1]);
            count++
        )
        {
            text = text[1..];
            (parts[count], var width) = Digits(ref text);
            if (width > 2)
                return false;
        }

        (Clock, LacksSeconds) = (((hours * 60 + parts[0]) * 60 + parts[1]) * TimeSpan.TicksPerSecond, count == 1);
        if (count == 2 && text is ['.' or ',', >= '0' and <= '9', ..])
        {
            text = text[1..];
            var (fraction, width) = Digits(ref text);
            Clock += (long)Math.Round(fraction * Math.Pow(10, 7 - Math.Min(width, 15)));
        }

        return digits <= 6
            && parts[0] < 60
            && parts[1] <= 60
            && (count > 0 || text.TrimStart() is ['a' or 'A' or 'p' or 'P', ..]);
    }

    private bool ReadWord(ref ReadOnlySpan<char> text, bool hasClock)
    {
        var length = 1;
        while (length < text.Length && (char.IsLetter(text[length]) || hasClock && text[length] == '.'))
            length++;
        var word = text[..length];
        text = text[length..];
        if (word is "T" or "t")
            return HasDate && !hasClock;
        if (IndexIn(Months, word) is >= 0 and var month)
            return namedMonth == 0 && (namedMonth = month + 1) > 0;
        switch (word.ToString().ToUpperInvariant())
        {
            case "Z" or "UTC" or "GMT":
                Offset ??= 0;
                return hasClock;
            case "AM" or "A.M." or "PM" or "P.M." when hasClock && Clock < 13 * TimeSpan.TicksPerHour:
                (Clock, LacksSeconds) = (
                    Clock % (12 * TimeSpan.TicksPerHour) + (word[0] is 'p' or 'P' ? 12 * TimeSpan.TicksPerHour : 0),
                    false
                );
                return true;
            case "ST" or "ND" or "RD" or "TH" or "AT" or "OF":
                return HasDate;
            default:
                return IndexIn(Days, word) >= 0;
        }
    }

    private bool ReadOffset(ref ReadOnlySpan<char> text)
    {
        var sign = text[0] == '+' ? 1 : -1;
        text = text[1..];
        var (value, digits) = Digits(ref text);
        var (hours, minutes) = digits > 2 ? Math.DivRem(value, 100) : (value, 0);
        if (text.StartsWith(':'))
        {
            text = text[1..];
            minutes = Digits(ref text).Value;
        }

        Offset = sign * (hours * 60 + minutes) * TimeSpan.TicksPerMinute;
        return digits is >= 1 and <= 4 && hours <= 14 && minutes < 60;
    }
}
