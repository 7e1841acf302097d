namespace PureQueue;

/// <summary>Reads a <see cref="Stamp"/> piece by piece. Each step is false if the text cannot be one.</summary>
internal ref struct StampReader(ReadOnlySpan<char> text)
{
    private const int MostExactDigits = 15;
    private const int DigitsOfTicks = 7;
    private const long HalfDay = 12 * TimeSpan.TicksPerHour;

    private static readonly string[] MonthNames = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;
    private static readonly string[] DayNames = CultureInfo.InvariantCulture.DateTimeFormat.DayNames;

    private ReadOnlySpan<char> rest = text;
    private WrittenDate date;
    private bool hasClock;
    private long clock;
    private long? offset;
    private bool lacksSeconds;

    public Stamp? Read()
    {
        while (!rest.IsEmpty)
        {
            if (!ReadPiece())
                return null;
        }

        // Eight digits alone are a plain number.
        var isDate = date.IsComplete && clock <= TimeSpan.TicksPerDay && (hasClock || !date.IsPacked);
        var isClockAlone = hasClock && date.IsEmpty;
        return isDate || isClockAlone ? new(date, clock, offset, lacksSeconds) : null;
    }

    /// <summary>The index of the first name that starts with a word of three letters or more.</summary>
    private static int? IndexIn(string[] names, ReadOnlySpan<char> word)
    {
        if (word.Length < 3)
            return null;
        for (var i = 0; i < names.Length; i++)
        {
            if (names[i].AsSpan().StartsWith(word, StringComparison.OrdinalIgnoreCase))
                return i;
        }

        return null;
    }

    private bool ReadPiece()
    {
        var next = rest[0];
        if (char.IsAsciiDigit(next))
            return ReadNumber();
        if (char.IsLetter(next))
            return ReadWord();
        if (hasClock && next is '+' or '-' or '\u2212')
            return ReadOffset();
        rest = rest[1..];
        return char.IsWhiteSpace(next) || next is ',' or '\'' || (next is '-' or '/' or '.' && !date.IsEmpty);
    }

    private bool ReadNumber()
    {
        var number = ReadDigits();
        var startsClock = !hasClock && (rest.StartsWith(':') || date.IsComplete);
        return startsClock ? ReadClock(number) : date.TryAdd((int)number.Value, number.Digits);
    }

    private Number ReadDigits()
    {
        var value = 0L;
        var digits = 0;
        while (digits < rest.Length && char.IsAsciiDigit(rest[digits]))
        {
            if (digits < MostExactDigits)
                value = value * 10 + (rest[digits] - '0');
            digits++;
        }

        rest = rest[digits..];
        return new(value, digits);
    }

    /// <summary>The digits after a mark, if that mark comes next and digits follow it.</summary>
    private Number? ReadAfter(char mark)
    {
        if (rest.Length < 2 || rest[0] != mark || !char.IsAsciiDigit(rest[1]))
            return null;
        rest = rest[1..];
        return ReadDigits();
    }

    /// <summary>
    /// h:mm, h:mm:ss or h:mm:ss.fff; after a date also with points between, hhmm, hhmmss, or the hour alone before AM
    /// or PM.
    /// </summary>
    private bool ReadClock(Number start)
    {
        var hours = start.Value;
        Number? minutes = null;
        Number? seconds = null;
        if (date.HasNumbers && start.Digits == 6)
            seconds = TakeLastPair(ref hours);
        if (date.HasNumbers && start.Digits is 4 or 6)
            minutes = TakeLastPair(ref hours);

        var mark = rest.StartsWith('.') ? '.' : ':';
        minutes ??= ReadAfter(mark);
        seconds ??= ReadAfter(mark);
        clock = ((hours * 60 + (minutes?.Value ?? 0)) * 60 + (seconds?.Value ?? 0)) * TimeSpan.TicksPerSecond;
        if (seconds is not null && (ReadAfter('.') ?? ReadAfter(',')) is { } fraction)
            clock += (long)
                Math.Round(fraction.Value * Math.Pow(10, DigitsOfTicks - Math.Min(fraction.Digits, MostExactDigits)));
        hasClock = true;
        lacksSeconds = minutes is not null && seconds is null;

        // The 60th second is a leap second.
        var isInRange =
            start.Digits <= 6
            && minutes is null or { Digits: <= 2, Value: < 60 }
            && seconds is null or { Digits: <= 2, Value: <= 60 };
        return isInRange && (minutes is not null || rest.TrimStart() is ['a' or 'A' or 'p' or 'P', ..]);

        static Number TakeLastPair(ref long packed)
        {
            (packed, var pair) = Math.DivRem(packed, 100);
            return new(pair, Digits: 2);
        }
    }

    private bool ReadWord()
    {
        var length = 1;
        while (length < rest.Length && (char.IsLetter(rest[length]) || (hasClock && rest[length] == '.')))
            length++;
        var word = rest[..length];
        rest = rest[length..];
        if (word is "T" or "t")
            return date.HasNumbers && !hasClock;
        if (IndexIn(MonthNames, word) is { } month)
            return NameMonth(month + 1);

        return word.ToString().ToUpperInvariant() switch
        {
            "Z" or "UTC" or "GMT" => MarkUtc(),
            "AM" or "A.M." => MoveToHalfOfDay(0),
            "PM" or "P.M." => MoveToHalfOfDay(HalfDay),
            "ST" or "ND" or "RD" or "TH" or "AT" or "OF" => date.HasNumbers,
            _ => IndexIn(DayNames, word) is not null,
        };
    }

    private bool NameMonth(int month)
    {
        if (date.NamedMonth is not null)
            return false;
        date.NamedMonth = month;
        return true;
    }

    private bool MarkUtc()
    {
        offset ??= 0;
        return hasClock;
    }

    private bool MoveToHalfOfDay(long start)
    {
        if (!hasClock || clock >= 13 * TimeSpan.TicksPerHour)
            return false;
        clock = start + clock % HalfDay;
        lacksSeconds = false;
        return true;
    }

    /// <summary>+h, +hh, +hhmm or +hh:mm.</summary>
    private bool ReadOffset()
    {
        var sign = rest[0] == '+' ? 1 : -1;
        rest = rest[1..];
        var number = ReadDigits();
        var (hours, minutes) = number.Digits > 2 ? Math.DivRem(number.Value, 100) : (number.Value, 0);
        if (rest.StartsWith(':'))
        {
            rest = rest[1..];
            minutes = ReadDigits().Value;
        }

        offset = sign * (hours * 60 + minutes) * TimeSpan.TicksPerMinute;
        return number.Digits is >= 1 and <= 4 && hours <= 14 && minutes < 60;
    }

    private readonly record struct Number(long Value, int Digits);
}
