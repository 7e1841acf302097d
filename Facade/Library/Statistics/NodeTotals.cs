using System.Runtime.CompilerServices;

namespace PureQueue;

/// <summary>The sums of one node since the warm-up.</summary>
internal sealed class NodeTotals(double level, double since, bool isSharing)
{
    private VisitTotals?[] byClass = [];

    // By seat, from 1: the time holding a customer, and the part of that after the shift's end.
    private (double Held, double Overtime)[] seats = [];

    // The time spent with each number of servers on duty, from which each seat's time on duty follows.
    private Dictionary<double, double> timeAtLevel = [];

    /// <summary>The servers on duty, or the share of processors in use, integrated over time.</summary>
    public double LevelArea { get; private set; }

    public double Overtime => seats.Sum(seat => seat.Overtime);

    public VisitTotals? Find(int cls) => cls < byClass.Length ? byClass[cls] : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VisitTotals Of(int cls)
    {
        if (cls >= byClass.Length)
            Array.Resize(ref byClass, cls + 1);
        return byClass[cls] ??= new();
    }

    /// <summary>Adds the spell of waiting before a stint and the stint itself, which end now, as far as they lie after the warm-up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddSpells(VisitTotals totals, Stint stint, double warmUp, double now)
    {
        var start = double.IsNaN(stint.Start) ? now : double.MaxNative(stint.Start, warmUp);
        totals.WaitingArea += start - double.MaxNative(stint.Visit.WaitingSince, warmUp);
        totals.HeldArea += now - start;
        if (stint.Seat == 0)
            return;
        if (stint.Seat > seats.Length)
            Array.Resize(ref seats, Math.Max(stint.Seat, seats.Length * 2));
        seats[stint.Seat - 1].Held += now - start;
        if (stint.Visit.Detail is { } detail && detail.OffDutyAt < now)
            seats[stint.Seat - 1].Overtime += now - Math.Max(detail.OffDutyAt, start);
    }

    public void SetLevel(double value, double warmUp, double now)
    {
        if (now - Math.Max(since, warmUp) is > 0 and var span)
        {
            LevelArea += level * span;
            if (!isSharing)
                timeAtLevel[level] = timeAtLevel.GetValueOrDefault(level) + span;
        }

        (level, since) = (value, now);
    }

    /// <summary>The utilisation of each seat. Of very many, those beyond the last one used are left out.</summary>
    public ImmutableArray<double> SeatUtilisation()
    {
        if (isSharing || double.IsInfinity(LevelArea))
            return [];
        var count = Math.Max(
            Array.FindLastIndex(seats, seat => seat.Held > 0) + 1,
            (int)Math.Min(timeAtLevel.Keys.Append(0).Max(), 1000)
        );
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                    i < seats.Length && seats[i].Held > 0
                        ? Math.Min(
                            1,
                            seats[i].Held
                                / (timeAtLevel.Where(pair => pair.Key > i).Sum(pair => pair.Value) + seats[i].Overtime)
                        )
                        : 0
                ),
        ];
    }

    public NodeTotals Copy()
    {
        var copy = (NodeTotals)MemberwiseClone();
        (copy.byClass, copy.seats, copy.timeAtLevel) = (
            [.. byClass.Select(totals => totals?.Copy())],
            [.. seats],
            new(timeAtLevel)
        );
        return copy;
    }

    public void Store(Archive archive, int classes)
    {
        (level, since, LevelArea) = (archive.Number(level), archive.Number(since), archive.Number(LevelArea));
        byClass = archive.List(byClass, totals =>
            archive.Flag(totals is not null) ? (totals ?? new()).Store(archive) : null
        );
        Archive.Expect(byClass.Length <= classes);
        seats = archive.List(seats, seat => (archive.Number(seat.Held), archive.Number(seat.Overtime)));
        foreach (
            var (servers, time) in archive.List([.. timeAtLevel], pair =>
                KeyValuePair.Create(archive.Number(pair.Key), archive.Number(pair.Value))
            )
        )
            timeAtLevel[servers] = time;
    }
}

/// <summary>The sums of one class at one node since the warm-up.</summary>
internal sealed class VisitTotals
{
    public long Served,
        Within,
        Rejected,
        Baulked,
        Reneged,
        Unfinished;
    public double Wait,
        Service,
        Blocked,
        WaitingArea,
        HeldArea;
    public Histogram Waits;

    public static VisitTotals Sum(IEnumerable<VisitTotals?> parts)
    {
        var sum = new VisitTotals();
        foreach (var part in parts.OfType<VisitTotals>())
        {
            (sum.Served, sum.Within, sum.Unfinished) = (
                sum.Served + part.Served,
                sum.Within + part.Within,
                sum.Unfinished + part.Unfinished
            );
            (sum.Rejected, sum.Baulked, sum.Reneged) = (
                sum.Rejected + part.Rejected,
                sum.Baulked + part.Baulked,
                sum.Reneged + part.Reneged
            );
            (sum.Wait, sum.Service, sum.Blocked) = (
                sum.Wait + part.Wait,
                sum.Service + part.Service,
                sum.Blocked + part.Blocked
            );
            (sum.WaitingArea, sum.HeldArea) = (sum.WaitingArea + part.WaitingArea, sum.HeldArea + part.HeldArea);
            sum.Waits.Add(part.Waits);
        }

        return sum;
    }

    public VisitTotals Copy()
    {
        var copy = (VisitTotals)MemberwiseClone();
        copy.Waits = Waits.Copy();
        return copy;
    }

    public VisitTotals Store(Archive archive)
    {
        (Served, Within, Rejected, Baulked, Reneged) = (
            archive.Count(Served),
            archive.Count(Within),
            archive.Count(Rejected),
            archive.Count(Baulked),
            archive.Count(Reneged)
        );
        (Wait, Service, Blocked) = (archive.Number(Wait), archive.Number(Service), archive.Number(Blocked));
        (WaitingArea, HeldArea) = (archive.Number(WaitingArea), archive.Number(HeldArea));
        Waits.Store(archive);
        return this;
    }
}
