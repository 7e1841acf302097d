namespace PureQueue;

/// <summary>One setting of a node, for all classes or for one.</summary>
internal readonly record struct ForClass<T>(int? Class, T Fit);

/// <summary>How many of those who left a node in some way went to each destination, or became each class.</summary>
internal sealed record Split(List<KeyValuePair<int, int>> Counts)
{
    public int Total => Counts.Sum(count => count.Value);
}

/// <summary>All that a log shows of one node.</summary>
internal sealed class NodeFit
{
    // Classes are fitted apart if one's mean is so many standard errors from the rest, or its shape as far.
    private const double PlainDifference = 3.5;

    private readonly ObservedLog log;

    public NodeFit(ObservedLog log, int node, double[] cycles, OrderFit order)
    {
        this.log = log;
        Index = node;
        Visits = log.ByNode[node];
        FitArrivals(cycles);
        FitServices();
        FitPatience();
        Routing = Splits(VisitEnd.Served, visit => visit.NextClass);
        Jockeying = Splits(VisitEnd.Abandoned, visit => visit.Class);
        WhenFull = Splits(VisitEnd.Rejected, visit => visit.Class);
        var changes = Visits.Where(visit => visit.Outcome == VisitEnd.Served).GroupBy(visit => visit.Class);
        ClassChanges =
        [
            .. changes
                .Where(cls => cls.Any(visit => visit.NextClass != cls.Key))
                .Select(cls => new ForClass<Split>(cls.Key, new([.. cls.CountBy(visit => (int)visit.NextClass)]))),
        ];

        MeanService = Visits.Select(visit => visit.Service).Where(double.IsFinite).DefaultIfEmpty().Average();
        var counts = new Headcounts(Visits, log.Instant);
        var outside = Arrivals.Sum(stream => stream.Fit.PeakRate);
        Servers = new(
            Visits,
            counts,
            cycles,
            peakRate: outside + Visits.Count(visit => !visit.IsFirst) / (log.End - log.Start),
            MeanService
        );
        Choices = order.See(Visits, ServerFit.ShortestWait * MeanService);
        Rejected = Visits.Count(visit => visit.Outcome == VisitEnd.Rejected);
        HeldUp = log.HeldUp.GetValueOrDefault(node);
        QueueCapacity = Rejected + HeldUp > 0 && counts.ShowsServices ? counts.MostWaiting : null;
    }

    public int Index { get; }

    public string Name => log.Nodes[Index];

    public ArraySegment<ObservedVisit> Visits { get; }

    public List<ForClass<ArrivalFit>> Arrivals { get; } = [];

    /// <summary>The classes of the arrivals, where one stream brings them all.</summary>
    public Split? Mix { get; private set; }

    public List<ForClass<TimeFit>> Services { get; } = [];

    public List<ForClass<PatienceFit>> Patience { get; } = [];

    public List<ForClass<Split>> Routing { get; }

    public List<ForClass<Split>> Jockeying { get; }

    public List<ForClass<Split>> WhenFull { get; }

    public List<ForClass<Split>> ClassChanges { get; }

    /// <summary>0 if the log shows no services.</summary>
    public double MeanService { get; }

    public ServerFit Servers { get; }

    public OrderFit.Choices Choices { get; }

    public int Rejected { get; }

    /// <summary>Those who were blocked on their way here.</summary>
    public int HeldUp { get; }

    public int? QueueCapacity { get; }

    private static bool StandsApart(Observations own, Observations all)
    {
        var share = (double)own.Count / all.Count;
        var spread = Math.Sqrt((1 - share) / own.Count);
        var distance = Enumerable
            .Range(1, 19)
            .Select(i => all.Quantile(i / 20.0) + all.Grain)
            .Max(value => Math.Abs(own.ShareUpTo(value) - all.ShareUpTo(value)));
        return share < 1
            && (
                Math.Abs(own.Mean - all.Mean) > PlainDifference * all.Deviation * spread + all.Grain
                || distance > PlainDifference * 0.6 * spread
            );
    }

    /// <summary>Classes that follow one pattern over the cycle are one stream, which shows that pattern best.</summary>
    private void FitArrivals(double[] cycles)
    {
        var first = Visits
            .Where(visit => visit.IsFirst)
            .Select(visit => (visit.Arrival, Class: (int)visit.Class))
            .ToList();
        if (first.Count == 0)
            return;
        var byClass = first.GroupBy(each => each.Class, each => each.Arrival).ToList();
        var all = new ArrivalFit([.. first.Select(each => each.Arrival)], log, cycles);
        if (byClass.Count == 1)
        {
            Arrivals.Add(new(log.Classes.Count > 1 ? byClass[0].Key : null, all));
        }
        else if (
            all.Profile is { } profile
            && !Shares.DifferByGroup(first.Select(each => (profile.PeriodOf(each.Arrival), each.Class)))
        )
        {
            Arrivals.Add(new(null, all));
            Mix = new([.. first.CountBy(each => each.Class)]);
        }
        else
        {
            Arrivals.AddRange(byClass.Select(cls => new ForClass<ArrivalFit>(cls.Key, new([.. cls], log, cycles))));
        }
    }

    /// <summary>The node's own service is that of the classes that do not stand apart, or else of all.</summary>
    private void FitServices()
    {
        var byClass = Visits
            .Where(visit => double.IsFinite(visit.Service))
            .ToLookup(visit => (int)visit.Class, visit => visit.Service);
        if (byClass.Count == 0)
            return;
        var all = new Observations([.. byClass.SelectMany(times => times)]);
        var areApart =
            byClass.Count > 1
            && byClass.Any(times => times.Count() >= TimeFit.TooFew / 3 && StandsApart(new([.. times]), all));
        var apart = byClass.Where(times => areApart && times.Count() >= TimeFit.TooFew / 3).ToList();
        if (apart.Count < log.Classes.Count)
            Services.Add(new(null, TimeFit.Of([.. byClass.SelectMany(times => times)])));
        Services.AddRange(apart.Select(times => new ForClass<TimeFit>(times.Key, TimeFit.Of([.. times]))));
    }

    /// <summary>Classes are fitted apart if they give up at different rates for their time spent waiting.</summary>
    private void FitPatience()
    {
        static bool GaveUp(ObservedVisit visit) => visit.Outcome == VisitEnd.Abandoned;
        static PatienceFit Fit(List<ObservedVisit> waited) =>
            PatienceFit.Of(
                [.. waited.Where(GaveUp).Select(visit => visit.Wait)],
                [.. waited.Where(visit => !GaveUp(visit)).Select(visit => visit.Wait)]
            );

        var waited = Visits
            .Where(visit => (GaveUp(visit) && visit.Wait >= 0) || (visit.HasStarted && visit.Wait > 0))
            .ToList();
        if (!waited.Exists(GaveUp) || waited.Sum(visit => visit.Wait) == 0)
            return;
        var rate = waited.Count(GaveUp) / waited.Sum(visit => visit.Wait);
        var byClass = waited.GroupBy(visit => (int)visit.Class).Select(cls => cls.ToList()).ToList();
        bool StandsApart(List<ObservedVisit> cls)
        {
            var expected = rate * cls.Sum(visit => visit.Wait);
            return Math.Abs(cls.Count(GaveUp) - expected) > PlainDifference * Math.Sqrt(expected) + 1;
        }

        if (byClass.Exists(StandsApart))
            Patience.AddRange(
                byClass
                    .Where(cls => cls.Exists(GaveUp) && cls.Exists(visit => visit.Wait > 0))
                    .Select(cls => new ForClass<PatienceFit>(cls[0].Class, Fit(cls)))
            );
        else
            Patience.Add(new(null, Fit(waited)));
    }

    private List<ForClass<Split>> Splits(VisitEnd outcome, Func<ObservedVisit, int> classOf)
    {
        var moves = Visits
            .Where(visit => visit.Outcome == outcome && visit.Next != LogRow.NotGiven)
            .Select(visit => (Group: classOf(visit), Outcome: visit.Next))
            .ToList();
        if (moves.TrueForAll(move => move.Outcome == Plan.Exit))
            return [];
        return Shares.DifferByGroup(moves)
            ?
            [
                .. moves
                    .GroupBy(move => move.Group)
                    .Select(cls => new ForClass<Split>(cls.Key, new([.. cls.CountBy(move => move.Outcome)]))),
            ]
            : [new(null, new([.. moves.CountBy(move => move.Outcome)]))];
    }
}
