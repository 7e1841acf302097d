namespace PureQueue;

/// <summary>How many were waiting and being served at a node at any date, as far as its log shows.</summary>
internal sealed class Headcounts
{
    private readonly double instant;
    private readonly double[] arrivals;
    private readonly double[] waitEnds;
    private readonly double[] starts;
    private readonly double[] leavings;

    public Headcounts(IReadOnlyList<ObservedVisit> visits, double instant)
    {
        static bool Waits(ObservedVisit visit) =>
            visit.Outcome is not (VisitEnd.Rejected or VisitEnd.Baulked) && visit.Wait >= 0;
        static bool IsServed(ObservedVisit visit) => visit.HasStarted && !double.IsNaN(visit.Leaving);

        this.instant = instant;
        arrivals = visits.Where(Waits).Select(visit => visit.Arrival).Rising();
        waitEnds = visits.Where(Waits).Select(visit => visit.WaitEnd).Rising();
        starts = visits.Where(IsServed).Select(visit => visit.WaitEnd).Rising();
        leavings = visits.Where(IsServed).Select(visit => visit.Leaving).Rising();
    }

    public bool ShowsServices => starts.Length > 0;

    public int MostWaiting => arrivals.Select(WaitingAt).DefaultIfEmpty().Max();

    /// <summary>Those who hold a server once all that happens at a date has.</summary>
    public int BusyAt(double date) => starts.CountUpTo(date + instant) - leavings.CountUpTo(date + instant);

    /// <summary>
    /// Whether a start after a wait left no server free: it took over from another, or others still wait.
    /// </summary>
    public bool IsFullAt(double date) => WaitingAt(date) > 0 || BusyAt(date) <= BusyAt(date - 2 * instant);

    private int WaitingAt(double date) => arrivals.CountUpTo(date + instant) - waitEnds.CountUpTo(date + instant);
}
