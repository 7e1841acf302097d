using System.Text.RegularExpressions;

namespace PureQueue;

/// <summary>Reads all that each row of a log shows, whichever of its times it has.</summary>
internal sealed partial class ObservedRows
{
    private const int MostNodes = 500;
    private const int MostClasses = 100;
    private const int MostOutcomes = 200;

    private readonly LogReading reading;
    private readonly LogTable table;
    private readonly LogTimes times;
    private readonly LogNames types = new("record type", RecordFile.Types);
    private readonly OrderedDictionary<string, bool> isAbandonment = [];
    private long count;

    public ObservedRows(LogReading reading)
    {
        this.reading = reading;
        table = reading.Table;
        times = reading.Times;
        var comparer = table.Has(LogColumn.RecordType) ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        Nodes = new("node", MostNodes, comparer);
        Classes = new("class", MostClasses, comparer);
    }

    public ObservedNames Nodes { get; }

    public ObservedNames Classes { get; }

    /// <summary>The rows whose service starts before their arrival, and is taken to start at it.</summary>
    public int EarlyStarts { get; private set; }

    /// <summary>The words of the outcome column that are, or are not, taken to mean that someone gave up.</summary>
    public IEnumerable<string> Outcomes(bool meansAbandoned) =>
        isAbandonment.Where(word => word.Value == meansAbandoned).Select(word => word.Key);

    public ObservedVisit Read(LogCells cells, double arrival)
    {
        var wait = times.Length(cells[LogColumn.Wait]);
        var start = times.Date(cells, LogColumn.Start);
        var end = times.Date(cells, LogColumn.End);
        var leaving = times.Date(cells, LogColumn.ExitDate) ?? end;
        var service = times.Service(cells);
        var hasNoStart = table.Has(LogColumn.Start) ? start is null : table.Has(LogColumn.Service) && service is null;
        var outcome = OutcomeOf(cells)
            ?? OutcomeBy(hasNoStart && service is null, hasEnded: (leaving ?? wait) is not null);

        var waitEnd = outcome is VisitEnd.Served or VisitEnd.Unfinished
            ? start ?? arrival + wait ?? end - service
            : arrival + wait ?? leaving;
        if (outcome != VisitEnd.Served)
            service = null;
        else if (service is null && end >= waitEnd)
            service = end - waitEnd;
        EarlyStarts += waitEnd < arrival - 1e-9 * arrival ? 1 : 0;
        var waited = Math.Max(arrival, waitEnd ?? double.NaN);
        return new(
            arrival,
            waited,
            service ?? double.NaN,
            Math.Max(waited, leaving ?? waited + service ?? double.NaN),
            reading.HasRoutes ? reading.CustomerOf(cells[LogColumn.Customer]) : count++,
            NextOf(cells),
            NodeOf(cells),
            Classes.IndexOf(
                cells[LogColumn.Class] is { Text.IsEmpty: false } cls ? cls.Text : CustomerClass.Default.Name,
                table.Remarks
            ),
            outcome
        );
    }

    private static VisitEnd OutcomeBy(bool hasNoService, bool hasEnded)
    {
        if (!hasNoService)
            return VisitEnd.Served;
        return hasEnded ? VisitEnd.Abandoned : VisitEnd.Unfinished;
    }

    [GeneratedRegex(
        @"abandon|^hang|hung|reneg|lwbs|gave up|left|did not wait|missed|unanswered|not answered|timed? ?out",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Abandoning();

    [GeneratedRegex("^(1|1.0|y|yes|t|true)$", RegexOptions.IgnoreCase)]
    private static partial Regex Yes();

    private VisitEnd? OutcomeOf(LogCells cells)
    {
        if (table.Has(LogColumn.RecordType))
            return OutcomeOfRecord(cells[LogColumn.RecordType]);
        var word = cells[LogColumn.Outcome].Text.ToString();
        if (word.Length == 0)
            return null;
        if (!isAbandonment.TryGetValue(word, out var isAbandoned))
        {
            var isFlag = Abandoning().IsMatch(table.Columns.HeaderOf(LogColumn.Outcome));
            isAbandoned = isFlag ? Yes().IsMatch(word) : Abandoning().IsMatch(word);
            if (isAbandonment.Count < MostOutcomes)
                isAbandonment[word] = isAbandoned;
        }

        return isAbandoned ? VisitEnd.Abandoned : null;
    }

    private VisitEnd OutcomeOfRecord(LogCell cell)
    {
        var type = (RecordType?)types.Find(cell.Text);
        if (type is null)
            table.Report(cell.Keep(), $"is not known: {types.Unknown(cell.Text.ToString())}");
        return type switch
        {
            RecordType.Service => VisitEnd.Served,
            RecordType.Renege => VisitEnd.Abandoned,
            RecordType.Rejection => VisitEnd.Rejected,
            RecordType.Baulk => VisitEnd.Baulked,
            RecordType.InterruptedService => VisitEnd.Interrupted,
            _ => VisitEnd.Unfinished,
        };
    }

    private short NodeOf(LogCells cells)
    {
        if (!table.Has(LogColumn.Node))
            return Nodes.IndexOf("Service", table.Remarks);
        var cell = cells[table.Has(LogColumn.NodeName) ? LogColumn.NodeName : LogColumn.Node];
        if (!cell.Text.IsEmpty)
            return Nodes.IndexOf(cell.Text, table.Remarks);
        table.Report(cell.Keep(), "names no node; fill it in");
        return 0;
    }

    private int NextOf(LogCells cells)
    {
        var number = cells[LogColumn.Destination];
        if (number.IsMissing)
            return LogRow.NotGiven;
        if (times.Number(number) == RecordFile.ExitNumber)
            return Plan.Exit;
        var isNamed = table.Has(LogColumn.NodeName) && table.Has(LogColumn.DestinationName);
        return Nodes.IndexOf(isNamed ? cells[LogColumn.DestinationName].Text : number.Text, table.Remarks);
    }
}
