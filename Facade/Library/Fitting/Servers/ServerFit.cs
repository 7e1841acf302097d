namespace PureQueue;

/// <summary>What a node's number of servers rests on.</summary>
internal enum ServerEvidence
{
    /// <summary>So many were busy when those who had waited started.</summary>
    Waits,

    /// <summary>Hardly anyone waited, so there were at least as many as were ever busy.</summary>
    Peak,

    /// <summary>The log does not show when services started, so they are enough for the load.</summary>
    Guess,
}

/// <summary>
/// A node's servers. When someone who has waited starts, every server is busy, so the services then under way count
/// them.
/// </summary>
internal sealed class ServerFit
{
    public const double GuessedLoad = 0.85;

    private const int FewestWaits = 3;

    // Where fewer than this share of the customers wait, something else than the servers is as likely to hold them up.
    private const double FewestWaiting = 0.01;

    // A shorter wait than this share of a service may be only the time that it takes to begin.
    public const double ShortestWait = 0.01;

    private static readonly int[] Divisions =
    [
        2,
        3,
        4,
        5,
        6,
        7,
        8,
        10,
        12,
        14,
        16,
        20,
        21,
        24,
        28,
        42,
        48,
        56,
        60,
        84,
        168,
    ];

    private readonly List<Sighting> sightings = [];

    public ServerFit(
        IReadOnlyList<ObservedVisit> visits,
        Headcounts counts,
        double[] cycles,
        double peakRate,
        double service
    )
    {
        if (!counts.ShowsServices)
        {
            Evidence = ServerEvidence.Guess;
            Levels = [(int)Math.Clamp(Math.Ceiling(peakRate * service / GuessedLoad), 1, 1e6)];
            return;
        }

        See(visits, counts, ShortestWait * service);
        Waits = sightings.Count(sighting => sighting.IsFull && sighting.Busy > 0);
        MostBusy = sightings.Max(sighting => sighting.Busy);
        Evidence =
            Waits >= Math.Max(FewestWaits, FewestWaiting * sightings.Count)
                ? ServerEvidence.Waits
                : ServerEvidence.Peak;
        var tables =
            from cycle in Evidence == ServerEvidence.Waits && Waits >= TimeFit.TooFew ? cycles : []
            from periods in Divisions
            where CycleCounts.Suits(cycle, periods)
            select (Cycle: cycle, Levels: LevelsBy(cycle, periods));
        var fixedCount = (
            Cycle: 1.0,
            Levels: new[]
            {
                Evidence == ServerEvidence.Peak ? MostBusy : LevelOf(sightings.FindAll(sighting => sighting.Busy > 0)),
            }
        );
        (Cycle, Levels) = tables.Prepend(fixedCount).MinBy(table => Cost(table.Cycle, table.Levels));
        Agreeing = sightings.Count(sighting =>
            sighting.IsFull && sighting.Busy > 0 && sighting.Busy == LevelAt(sighting.Date, Cycle, Levels)
        );
    }

    public ServerEvidence Evidence { get; }

    /// <summary>The servers in each equal period of the cycle; one number if they do not change.</summary>
    public int[] Levels { get; }

    public double Cycle { get; }

    /// <summary>The starts after a wait.</summary>
    public int Waits { get; }

    /// <summary>Those of them at which just so many were busy.</summary>
    public int Agreeing { get; }

    public int MostBusy { get; }

    public Servers Servers
    {
        get
        {
            var changes = Enumerable
                .Range(0, Levels.Length)
                .Where(i => i + 1 == Levels.Length || Levels[i + 1] != Levels[i])
                .ToList();
            return changes.Count == 1
                ? Servers.Fixed(Levels[0])
                : Servers.Staffing(
                    changes.Select(i => Figure.Round((i + 1) * Cycle / Levels.Length, 10)),
                    changes.Select(i => Levels[i])
                );
        }
    }

    private static int LevelAt(double date, double cycle, int[] levels) => levels[PeriodOf(date, cycle, levels.Length)];

    // A start at a change of level belongs to the period that begins.
    private static int PeriodOf(double date, double cycle, int periods) =>
        (int)((long)(date / cycle * periods + 1e-7) % periods);

    private static int LevelOf(List<Sighting> seen)
    {
        var full = seen.Where(sighting => sighting.IsFull).Select(sighting => sighting.Busy).Order().ToList();
        return full.Count >= FewestWaits
            ? full[full.Count / 2]
            : seen.Select(sighting => sighting.Busy).DefaultIfEmpty().Max();
    }

    private void See(IReadOnlyList<ObservedVisit> visits, Headcounts counts, double shortestWait)
    {
        const int mostSightings = 100_000;
        var stride = 1 + visits.Count / mostSightings;
        foreach (
            var visit in visits.Where(
                (visit, i) => i % stride == 0 && visit.HasStarted && visit.Leaving >= visit.WaitEnd
            )
        )
        {
            var hasWaited = visit.Wait > shortestWait && visit.Wait > 1e-9 * visit.Arrival;
            sightings.Add(
                new(
                    visit.WaitEnd,
                    Math.Max(1, counts.BusyAt(visit.WaitEnd)),
                    hasWaited && counts.IsFullAt(visit.WaitEnd)
                )
            );

            // Someone who waits for long while nobody is served shows that the node is closed.
            if (hasWaited && visit.Wait > shortestWait / ShortestWait && counts.BusyAt(visit.Arrival) == 0)
                sightings.Add(new(visit.Arrival, Busy: 0, IsFull: true));
        }
    }

    /// <summary>A period of which nothing is seen keeps the level of the one before.</summary>
    private int[] LevelsBy(double cycle, int periods)
    {
        var byPeriod = sightings.ToLookup(sighting => PeriodOf(sighting.Date, cycle, periods));
        var levels = new int[periods];
        var level = LevelOf([.. byPeriod.MaxBy(period => period.Key)!]);
        for (var period = 0; period < periods; period++)
        {
            if (byPeriod.Contains(period))
                level = LevelOf([.. byPeriod[period]]);
            levels[period] = level;
        }

        return levels;
    }

    /// <summary>
    /// How far the sightings are from a table, with a penalty for each change of level and a slight one for its
    /// fineness.
    /// </summary>
    private double Cost(double cycle, int[] levels)
    {
        double Miss(Sighting sighting)
        {
            var excess = sighting.Busy - LevelAt(sighting.Date, cycle, levels);
            return sighting.IsFull ? Math.Abs(excess) : Math.Max(0, excess);
        }

        var misses = sightings.Sum(Miss);
        var changes = levels.Zip(levels.Skip(1), (level, next) => level != next).Count(isChange => isChange);

        // Sightings come in runs, so the noisier they are, the more a change must explain.
        var penalty = Math.Log(sightings.Count) + 0.01 * misses;
        return levels.Max() == 0 ? double.PositiveInfinity : misses + changes * penalty + 1e-3 * levels.Length;
    }

    /// <summary>How many were busy at a date, and whether that was all that there were.</summary>
    private readonly record struct Sighting(double Date, int Busy, bool IsFull);
}
