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
    RecordType,
    Destination,
    NodeName,
    DestinationName,
}

/// <summary>What each column of a log holds, by its header or as the options say.</summary>
internal sealed class LogColumns
{
    private const int MostHeadersOffered = 30;

    private readonly string[] headers;
    private readonly IReadOnlyDictionary<LogRole, string> given;
    private readonly int?[] indexes = new int?[Enum.GetValues<LogColumn>().Length];

    public LogColumns(string[] headers, IReadOnlyDictionary<LogRole, string> given)
    {
        this.headers = headers;
        this.given = given;
        var normal = headers.Select(Normal).ToList();
        foreach (var (role, header) in given)
            indexes[(int)role] = Found(Array.IndexOf(headers, header)) ?? Found(normal.IndexOf(Normal(header)));

        var taken = indexes.ToHashSet();
        foreach (var column in Enum.GetValues<LogColumn>().Where(column => !IsGiven(column)))
        {
            var matches = KnownHeaders(column).Select(name => Found(normal.IndexOf(name)));
            indexes[(int)column] = matches.FirstOrDefault(index => index is not null && !taken.Contains(index));
        }
    }

    /// <summary>How many columns are recognised.</summary>
    public int Count => indexes.Count(index => index is not null);

    public int? IndexOf(LogColumn column) => indexes[(int)column];

    public bool Has(LogColumn column) => IndexOf(column) is not null;

    public string HeaderOf(LogColumn column) => headers[IndexOf(column)!.Value];

    /// <summary>Checks the columns found, drops those that others make redundant, and notes which are used.</summary>
    public void Settle(LogRemarks remarks, int headerLine)
    {
        foreach (var problem in Problems())
            remarks.Report(headerLine, problem);
        remarks.ThrowIfAnyReported();

        SettleServiceTimes(remarks, headerLine);
        if (!Has(LogColumn.RecordType))
            Drop(LogColumn.Destination, LogColumn.DestinationName);
        indexes[(int)LogColumn.Node] ??= IndexOf(LogColumn.NodeName);
        if (IsGiven(LogColumn.Node))
            Drop(LogColumn.NodeName);

        var used = Enum.GetValues<LogRole>().Select(role => (LogColumn)role).Where(Has);
        remarks.Notes.Add(
            "columns: "
                + string.Join(", ", used.Select(column => $"{Spec.Keyword(column)} from \"{HeaderOf(column)}\""))
        );
    }

    /// <summary>The headers that are recognised, best first, as <see cref="Normal"/> gives them.</summary>
    private static string[] KnownHeaders(LogColumn column) =>
        column switch
        {
            LogColumn.Arrival => ["ARRIVAL", "ARRIVALDATE"],
            LogColumn.Customer => ["CUSTOMER", "IDNUMBER"],
            LogColumn.Class => ["CLASS", "ORIGINALCUSTOMERCLASS", "CUSTOMERCLASS"],
            LogColumn.Service => ["SERVICE", "SERVICETIME"],
            LogColumn.Start => ["START", "SERVICESTARTDATE"],
            LogColumn.End => ["END", "SERVICEENDDATE"],
            _ => [Normal(column.ToString())],
        };

    private static string Normal(string header) =>
        string.Concat(header.Where(letter => letter is not ('_' or '-') && !char.IsWhiteSpace(letter)))
            .ToUpperInvariant();

    private static int? Found(int index) => index < 0 ? null : index;

    private bool IsGiven(LogColumn column) => given.ContainsKey((LogRole)column);

    private IEnumerable<string> Problems()
    {
        var offered = headers.Where(header => header.Length > 0).Select(Spelling.Shorten).ToList();
        foreach (var (role, header) in given.Where(pair => !Has((LogColumn)pair.Key)))
            yield return $"--column {Spec.Keyword(role)}: {Spelling.Unknown("column", header, offered)}";
        if (!Has(LogColumn.Arrival) && !IsGiven(LogColumn.Arrival))
        {
            var choices = string.Join(", ", offered.Take(MostHeadersOffered));
            yield return $"has no column of arrivals; name one with --column arrival=HEADER, from {choices}";
        }
        if (Has(LogColumn.RecordType) && headers.Contains("part"))
            yield return "has rows of parts, which a log cannot follow through their forks; replay a trace of that run";
        foreach (var used in Enum.GetValues<LogColumn>().Where(Has).Select(HeaderOf))
        {
            if (headers.Count(header => Normal(header) == Normal(used)) > 1 && !given.Values.Contains(used))
                yield return $"has two columns called \"{used}\"; rename one";
        }
    }

    /// <summary>A service column wins over a start and an end, unless only those were asked for.</summary>
    private void SettleServiceTimes(LogRemarks remarks, int headerLine)
    {
        var hasSpan = Has(LogColumn.Start) && Has(LogColumn.End);
        var hasHalfSpan = Has(LogColumn.Start) != Has(LogColumn.End);
        var asksForSpan = IsGiven(LogColumn.Start) || IsGiven(LogColumn.End);
        if (hasSpan && asksForSpan && !IsGiven(LogColumn.Service))
            Drop(LogColumn.Service);
        if (hasHalfSpan && !Has(LogColumn.Service))
        {
            if (asksForSpan)
                throw remarks.Refusal(
                    "needs both start and end to give service times; name the other with --column",
                    headerLine
                );
            remarks.Notes.Add("a start or an end without the other gives no service time");
        }

        if (Has(LogColumn.Service) || hasHalfSpan)
            Drop(LogColumn.Start, LogColumn.End);
    }

    private void Drop(params ReadOnlySpan<LogColumn> unused)
    {
        foreach (var column in unused)
            indexes[(int)column] = null;
    }
}
