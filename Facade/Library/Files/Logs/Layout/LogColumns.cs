namespace PureQueue;

/// <summary>The columns that are read: each <see cref="LogRole"/>, and then those that only records have.</summary>
internal enum LogColumn
{
    Arrival = LogRole.Arrival,
    Customer = LogRole.Customer,
    Node = LogRole.Node,
    Class = LogRole.Class,
    Service = LogRole.Service,
    Start = LogRole.Start,
    End = LogRole.End,
    Count = LogRole.Count,
    Wait = LogRole.Wait,
    Outcome = LogRole.Outcome,
    RecordType,
    Destination,
    NodeName,
    DestinationName,
    ExitDate,
    Attribute,
}

/// <summary>What each column of a log holds, by its header or as the options say.</summary>
internal sealed class LogColumns
{
    private const int MostHeadersOffered = 30;

    private static readonly string[] CountHeaders =
    [
        "COUNT",
        "CALLS",
        "ARRIVALS",
        "VOLUME",
        "REQUESTS",
        "CALLSOFFERED",
        "N",
    ];

    private readonly string[] headers;
    private readonly LogOptions options;
    private readonly ColumnSource?[] sources = new ColumnSource?[Enum.GetValues<LogColumn>().Length];

    public LogColumns(string[] headers, LogOptions options)
    {
        this.headers = headers;
        this.options = options;
        foreach (var (role, text) in options.Columns)
            sources[(int)role] = ColumnSource.Parse(text, headers);

        // Where nobody waits, the arrival is the start too.
        var normal = Array.ConvertAll(headers, ColumnSource.Normal);
        var taken = options.Columns.Keys.ToLookup(role => sources[(int)role]?.Index);
        bool IsFree(int index, LogColumn column) =>
            index >= 0 && taken[index].All(role => (role, column) is (LogRole.Start, LogColumn.Arrival));
        foreach (var column in Enum.GetValues<LogColumn>().Where(column => !IsGiven(column)))
        {
            var matches = KnownHeaders(column).Select(name => Array.IndexOf(normal, name));
            sources[(int)column] = matches
                .Where(index => IsFree(index, column))
                .Select(index => new ColumnSource(index))
                .FirstOrDefault();
        }
    }

    /// <summary>The column of each attribute.</summary>
    public OrderedDictionary<string, ColumnSource> Attributes { get; } = [];

    /// <summary>The first headers, for a message.</summary>
    public string Offered => string.Join(", ", Named.Take(MostHeadersOffered));

    private IEnumerable<string> Named => headers.Where(header => header.Length > 0).Select(Spelling.Shorten);

    public ColumnSource? this[LogColumn column] => sources[(int)column];

    /// <summary>
    /// How many columns a row would give if it were the header. A number fits any row, and so tells nothing.
    /// </summary>
    public static int CountRecognised(string[] headers, LogOptions options)
    {
        var named = options.Columns.Where(pair => !int.TryParse(pair.Value.Split('+', ':')[0], out _)).ToDictionary();
        return new LogColumns(headers, options with { Columns = named }).sources.Count(source => source is not null);
    }

    public bool Has(LogColumn column) => this[column] is not null;

    public string HeaderOf(LogColumn column) => HeaderOf(this[column]!);

    public string HeaderOf(ColumnSource source) =>
        source.DateIndex is { } date ? $"{headers[date]}+{headers[source.Index]}" : headers[source.Index];

    /// <summary>Checks the columns found, drops those that others make redundant, and notes which are used.</summary>
    public void Settle(LogHeader header, LogRemarks remarks, LogUse use)
    {
        if (use == LogUse.Run)
            Drop(LogColumn.Wait, LogColumn.Outcome);
        if (!Has(LogColumn.RecordType))
            Drop(LogColumn.Destination, LogColumn.DestinationName, LogColumn.ExitDate);
        foreach (var problem in Problems())
            remarks.Report(header.Line, problem);
        remarks.ThrowIfAnyReported();

        foreach (var (name, text) in options.Attributes)
            Attributes[name] = ColumnSource.Parse(text, headers)!;
        sources[(int)LogColumn.Arrival] = DateColumns.Joined(this[LogColumn.Arrival]!, header, IsUsed, remarks);
        SettleServiceTimes(remarks, header.Line, use);
        sources[(int)LogColumn.Node] ??= this[LogColumn.NodeName];
        if (IsGiven(LogColumn.Node))
            Drop(LogColumn.NodeName);

        var used = Enum.GetValues<LogRole>()
            .Select(role => (LogColumn)role)
            .Where(Has)
            .Select(column => $"{Spec.Keyword(column)} from \"{HeaderOf(column)}\"");
        remarks.Notes.Add(
            "columns: "
                + string.Join(
                    ", ",
                    used.Concat(Attributes.Select(each => $"{each.Key} from \"{HeaderOf(each.Value)}\""))
                )
        );
        var count = headers
            .Where((name, index) => !IsUsed(index) && CountHeaders.Contains(ColumnSource.Normal(name)))
            .FirstOrDefault();
        if (count is not null && !Has(LogColumn.Count))
            remarks.Warnings.Add(
                $"each row is read as one customer; if \"{count}\" counts those who came, give --column \"count={count}\""
            );
    }

    /// <summary>The headers that are recognised, best first, as <see cref="ColumnSource.Normal"/> gives them.</summary>
    private static string[] KnownHeaders(LogColumn column) =>
        column switch
        {
            LogColumn.Arrival => ["ARRIVAL", "ARRIVALDATE", "ARRIVALTIME"],
            LogColumn.Customer => ["CUSTOMER", "IDNUMBER"],
            LogColumn.Class => ["CLASS", "ORIGINALCUSTOMERCLASS", "CUSTOMERCLASS"],
            LogColumn.Service => ["SERVICE", "SERVICETIME"],
            LogColumn.Start => ["START", "SERVICESTARTDATE"],
            LogColumn.End => ["END", "SERVICEENDDATE"],
            LogColumn.Wait => ["WAIT", "WAITINGTIME", "WAITTIME"],
            LogColumn.Outcome => ["OUTCOME", "ABANDONED"],
            LogColumn.Count or LogColumn.Attribute => [],
            _ => [ColumnSource.Normal(column.ToString())],
        };

    private bool IsGiven(LogColumn column) => options.Columns.ContainsKey((LogRole)column);

    private bool IsUsed(int index) =>
        sources.Concat(Attributes.Values).Any(source => source?.Index == index || source?.DateIndex == index);

    private IEnumerable<string> Problems()
    {
        foreach (var (role, text) in options.Columns.Where(pair => ColumnSource.Parse(pair.Value, headers) is null))
            yield return $"--column {Spec.Keyword(role)}: {Spelling.Unknown("column", text, Named)}";
        foreach (var (name, text) in options.Attributes.Where(pair => ColumnSource.Parse(pair.Value, headers) is null))
            yield return $"--attribute {name}: {Spelling.Unknown("column", text, Named)}";
        if (!Has(LogColumn.Arrival) && !IsGiven(LogColumn.Arrival))
            yield return $"has no column of arrivals; name one with --column arrival=HEADER, from {Offered}; or give its number";
        if (Has(LogColumn.RecordType) && headers.Contains("part"))
            yield return "has rows of parts, which a log cannot follow through their forks; replay a trace of that run";
        foreach (var column in Enum.GetValues<LogColumn>().Where(Has))
        {
            var used = headers[this[column]!.Index];
            var isChosen =
                options.Columns.TryGetValue((LogRole)column, out var text)
                && (text == used || int.TryParse(text, out _));
            if (!isChosen && headers.Count(header => ColumnSource.Normal(header) == ColumnSource.Normal(used)) > 1)
                yield return $"has two columns called \"{used}\"; rename one, or give its number";
        }
    }

    /// <summary>
    /// A service column wins over a start and an end, unless only those were asked for. A fit uses all three.
    /// </summary>
    private void SettleServiceTimes(LogRemarks remarks, int headerLine, LogUse use)
    {
        var hasSpan = Has(LogColumn.Start) && Has(LogColumn.End);
        var hasHalfSpan = Has(LogColumn.Start) != Has(LogColumn.End);
        var asksForSpan = IsGiven(LogColumn.Start) || IsGiven(LogColumn.End);
        if (hasSpan && asksForSpan && !IsGiven(LogColumn.Service))
            Drop(LogColumn.Service);
        if (hasHalfSpan && !Has(LogColumn.Service) && !Has(LogColumn.Wait))
        {
            var remedy = Has(LogColumn.End)
                ? $"if nobody waited, give --column \"start={HeaderOf(LogColumn.Arrival)}\""
                : "name the end with --column";
            if (asksForSpan && use == LogUse.Run)
                throw remarks.Refusal($"needs both start and end to give service times; {remedy}", headerLine);
            remarks.Notes.Add($"a start or an end without the other gives no service time; {remedy}");
        }

        if (use == LogUse.Run && (Has(LogColumn.Service) || hasHalfSpan))
            Drop(LogColumn.Start, LogColumn.End);
    }

    private void Drop(params ReadOnlySpan<LogColumn> unused)
    {
        foreach (var column in unused)
            sources[(int)column] = null;
    }
}

/// <summary>What a log is read for.</summary>
internal enum LogUse
{
    /// <summary>Its customers, whose waits are worked out afresh.</summary>
    Run,

    /// <summary>All that happened, to fit a model to it.</summary>
    Fit,
}
