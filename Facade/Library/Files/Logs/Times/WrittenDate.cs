namespace PureQueue;

/// <summary>The parts of a date, in the order in which they are written.</summary>
internal struct WrittenDate
{
    private const int Months = 12;
    private const int LongestMonth = 31;
    private const int YearDigits = 4;

    // As in 20210104.
    private const int PackedDigits = 8;

    // A year of two digits is of the 2000s below this, and otherwise of the 1900s.
    private const int CenturyPivot = 70;

    private int first;
    private int second;
    private int third;
    private int numbers;
    private int firstDigits;

    /// <summary>The month from 1, if it is written as a word.</summary>
    public int? NamedMonth { readonly get; set; }

    public readonly bool HasNumbers => numbers > 0;

    public readonly bool IsEmpty => !HasNumbers && NamedMonth is null;

    public readonly bool IsPacked => firstDigits == PackedDigits;

    public readonly bool IsComplete => numbers == NumbersNeeded;

    /// <summary>Whether the date is all numbers and does not start with the year.</summary>
    public readonly bool NeedsOrder => numbers == 3 && firstDigits <= 2;

    /// <summary>The only order in which the date can be read, if there is only one.</summary>
    public readonly DateOrder? OnlyOrder =>
        (first, second) switch
        {
            _ when !NeedsOrder => null,
            (> LongestMonth, <= Months) => DateOrder.YearFirst,
            (> Months, <= Months) => DateOrder.DayFirst,
            (<= Months, > Months) => DateOrder.MonthFirst,
            _ => null,
        };

    public readonly bool IsAmbiguous => NeedsOrder && first != second && Math.Max(first, second) <= Months;

    private readonly int NumbersNeeded
    {
        get
        {
            if (NamedMonth is not null)
                return 2;
            return IsPacked ? 1 : 3;
        }
    }

    /// <summary>Adds the next number, unless no date could have it.</summary>
    public bool TryAdd(int value, int digits)
    {
        var isPlausible = digits is 1 or 2 or YearDigits || (digits == PackedDigits && !HasNumbers);
        if (IsComplete || !isPlausible)
            return false;
        numbers++;
        if (numbers == 1)
        {
            first = value;
            firstDigits = digits;
        }
        else if (numbers == 2)
        {
            second = value;
        }
        else
        {
            third = value;
        }

        return true;
    }

    /// <summary>The ticks of its midnight, or null if there is no such date.</summary>
    public readonly long? Ticks(DateOrder order)
    {
        var (year, month, day) = (firstDigits, NamedMonth, order) switch
        {
            (PackedDigits, _, _) => (first / 10_000, first / 100 % 100, first % 100),
            (YearDigits, { } named, _) => (first, named, second),
            (YearDigits, null, _) => (first, second, third),
            (_, { } named, DateOrder.YearFirst) => (first, named, second),
            (_, null, DateOrder.YearFirst) => (first, second, third),
            (_, { } named, _) => (second, named, first),
            (_, _, DateOrder.DayFirst) => (third, second, first),
            _ => (third, first, second),
        };
        if (year < 100)
            year += year < CenturyPivot ? 2000 : 1900;
        var exists =
            year is >= 1000 and <= 9999
            && month is >= 1 and <= Months
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month);
        return exists ? new DateTime(year, month, day, 0, 0, 0, DateTimeKind.Utc).Ticks : null;
    }
}
