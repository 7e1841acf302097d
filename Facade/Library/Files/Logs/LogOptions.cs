namespace PureQueue;

/// <summary>What a column of a log holds.</summary>
public enum LogRole
{
    /// <summary>When the customer came to the node. It is required.</summary>
    Arrival,

    /// <summary>Who they are. With a node column, one customer's rows make their route.</summary>
    Customer,

    /// <summary>The node's name, or its number from 1.</summary>
    Node,

    /// <summary>The name of their class.</summary>
    Class,

    /// <summary>The service time.</summary>
    Service,

    /// <summary>When the service started.</summary>
    Start,

    /// <summary>When the service ended.</summary>
    End,

    /// <summary>How many customers the row stands for. They arrive at random until the next row's date.</summary>
    Count,

    /// <summary>How long they waited. Only a fit reads it.</summary>
    Wait,

    /// <summary>A word that tells whether they gave up. Only a fit reads it.</summary>
    Outcome,
}

/// <summary>How a date such as 03/04/2021 is read.</summary>
public enum DateOrder
{
    /// <summary>As 3 April.</summary>
    DayFirst,

    /// <summary>As March 4.</summary>
    MonthFirst,

    /// <summary>With 21-04-03 as 3 April 2021.</summary>
    YearFirst,
}

/// <summary>Settles what a log does not say about itself.</summary>
public sealed record LogOptions
{
    /// <summary>
    /// The columns that are not recognised by name. Each is a header or a number from 1, two of those as in
    /// <c>Date+Time</c>, or one with the unit of its numbers as in <c>Duration:s</c>.
    /// </summary>
    public IReadOnlyDictionary<LogRole, string> Columns { get; init; } = ImmutableDictionary<LogRole, string>.Empty;

    /// <summary>The column for each of the model's attributes that the log gives.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>The name or number of a workbook's sheet, where it has several.</summary>
    public string? Sheet { get; init; }

    /// <summary>Whether a row that cannot be read is counted and left out, in place of refusing the log.</summary>
    public bool SkipBadRows { get; init; }

    /// <summary>Whether a row with too few cells has only left out empty ones at its end.</summary>
    public bool IsRagged { get; init; }

    /// <summary>
    /// The model's unit of time. Timestamps and durations such as 0:04:30 need it; plain numbers are used as they are.
    /// </summary>
    public TimeSpan? TimeUnit
    {
        get;
        init => field = Require.Valid(value, Require.Positive(value?.Ticks ?? 1, nameof(TimeUnit)));
    }

    /// <summary>
    /// Time 0, written like the log's own dates or as ISO 8601. For timestamps the default is the earliest arrival.
    /// </summary>
    public string? Origin { get; init; }

    /// <summary>The order of day and month, where no date in the log shows it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The decimal mark, a point or a comma, where no number in the log shows it.</summary>
    public char? DecimalMark
    {
        get;
        init =>
            field = Require.Valid(
                value,
                Require.That(value is null or '.' or ',', nameof(DecimalMark), "must be a point or a comma")
            );
    }

    /// <summary>
    /// The name or code page of the encoding, where the log is not Unicode. The default is windows-1252.
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>
    /// The seed for the dates of counted customers, and for the first nodes and the classes that the log lacks.
    /// </summary>
    public long Seed { get; init; }

    /// <summary>Whether <see cref="TimeUnit"/> was not asked for, but comes from the model.</summary>
    internal bool HasModelsUnit { get; init; }
}
