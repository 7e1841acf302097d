namespace PureQueue;

/// <summary>All the visits of a log, by node, with where each customer went next.</summary>
internal sealed class ObservedLog
{
    private ObservedLog(LogReading reading, LogOptions options)
    {
        var rows = new ObservedRows(reading);
        var visits = reading.Read(rows.Read);
        Nodes = rows.Nodes;
        Classes = rows.Classes;
        Remarks = reading.Remarks;
        Zero = reading.Times.Format.Zero;
        Day = Zero is null ? null : TimeSpan.FromDays(1) / options.TimeUnit;
        TimeUnit = options.TimeUnit;
        ShowsRoutes = reading.HasRoutes || !reading.Table.Has(LogColumn.Node);
        ShowsBlocking = reading.Table.Has(LogColumn.ExitDate);
        IsCounted = reading.Table.Has(LogColumn.Count);
        Interrupted = visits.Count(visit => visit.Outcome == VisitEnd.Interrupted);
        Remarks.Notes.Insert(0, $"{Figure.Count(visits.Length, "visit")} from {Figure.Count(reading.Rows, "row")}");
        TellOf(rows);

        visits = Array.FindAll(visits, visit => visit.Outcome != VisitEnd.Interrupted);
        if (visits.Length == 0)
            throw Remarks.NothingLeft();
        JoinJourneys(visits);
        Start = visits.Min(visit => visit.Arrival);
        End = visits.Where(visit => visit.IsFirst).Max(visit => visit.Arrival);
        Array.Sort(visits, (one, other) =>
            (one.Node, one.Arrival, one.Customer).CompareTo((other.Node, other.Arrival, other.Customer))
        );
        Visits = visits.Length;
        HeldUp = visits
            .Where(visit => ShowsBlocking && visit.Leaving - visit.WaitEnd - visit.Service > 1000 * Instant)
            .CountBy(visit => visit.Next)
            .ToDictionary();
        var counts = visits.CountBy(visit => (int)visit.Node).ToDictionary();
        var first = 0;
        foreach (var node in Enumerable.Range(0, Nodes.Count))
        {
            ByNode.Add(new(visits, first, counts.GetValueOrDefault(node)));
            first += ByNode[^1].Count;
        }
    }

    public ObservedNames Nodes { get; }

    public ObservedNames Classes { get; }

    public LogRemarks Remarks { get; }

    /// <summary>Each node's visits, in the order of arrival.</summary>
    public List<ArraySegment<ObservedVisit>> ByNode { get; } = [];

    public int Visits { get; }

    /// <summary>The date of the first arrival.</summary>
    public double Start { get; }

    /// <summary>The date of the last arrival from outside.</summary>
    public double End { get; }

    /// <summary>Time 0 in words, if the log has dates.</summary>
    public string? Zero { get; }

    public TimeSpan? TimeUnit { get; }

    /// <summary>A day in the model's units, if the log has dates.</summary>
    public double? Day { get; }

    /// <summary>For each node, those who were blocked on their way to it.</summary>
    public Dictionary<int, int> HeldUp { get; }

    /// <summary>Whether it tells where customers go, or has one node only.</summary>
    public bool ShowsRoutes { get; }

    /// <summary>Whether it tells the end of a service from the date of leaving.</summary>
    private bool ShowsBlocking { get; }

    /// <summary>Whether its rows are counts, so that the dates within each interval are made up.</summary>
    public bool IsCounted { get; }

    public int Interrupted { get; }

    /// <summary>The mean time between leaving one node and arriving at the next, where the log shows both.</summary>
    public double Transit { get; private set; }

    /// <summary>Dates that are this near are the same but for rounding.</summary>
    public double Instant => 1e-11 * End;

    public static ObservedLog Read(string path, LogOptions options, CancellationToken cancellation)
    {
        using var reading = LogReading.Open(path, options, LogUse.Fit, cancellation);
        return new(reading, options);
    }

    private void TellOf(ObservedRows rows)
    {
        static string Listed(IEnumerable<string> words) =>
            string.Join(", ", words.Take(12).Select(word => $"\"{Spelling.Shorten(word)}\"").DefaultIfEmpty("none"));
        if (rows.Outcomes(true).Any() || rows.Outcomes(false).Any())
            Remarks.Notes.Add(
                $"outcomes that mean giving up: {Listed(rows.Outcomes(true))}; that do not: {Listed(rows.Outcomes(false))}"
            );
        if (rows.EarlyStarts > 0)
            Remarks.Warnings.Add(
                $"{Figure.Count(rows.EarlyStarts, "service")} started before the arrival, and count as no wait"
            );
    }

    /// <summary>A rejection comes before the visit that it leads to, at the same date.</summary>
    private void JoinJourneys(ObservedVisit[] visits)
    {
        static (long, double, double) Order(in ObservedVisit visit) =>
            (visit.Customer, visit.Arrival, visit.Outcome == VisitEnd.Rejected ? -1 : visit.Leaving);
        Array.Sort(visits, (one, other) => Order(one).CompareTo(Order(other)));
        var moves = 0;
        for (var i = 0; i < visits.Length; i++)
        {
            var visit = visits[i];
            var isLast = i + 1 == visits.Length || visits[i + 1].Customer != visit.Customer;
            var seen = visit.Outcome == VisitEnd.Unfinished ? LogRow.NotGiven : Plan.Exit;
            if (!isLast)
                seen = visits[i + 1].Node;
            visits[i] = visit with
            {
                IsFirst = i == 0 || visits[i - 1].Customer != visit.Customer,
                Next = visit.Next == LogRow.NotGiven ? seen : visit.Next,
                NextClass = isLast ? visit.Class : visits[i + 1].Class,
            };
            if (!isLast && visits[i + 1].Arrival >= visit.Leaving)
                Transit += (visits[i + 1].Arrival - visit.Leaving - Transit) / ++moves;
        }
    }
}
