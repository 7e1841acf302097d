namespace PureQueue;

/// <summary>One class's arrivals from outside at one node.</summary>
/// <param name="station">The node.</param>
/// <param name="plan">The model, with its source of draws.</param>
/// <param name="pending">The arrival that is scheduled.</param>
/// <param name="demand">The factor on its rate.</param>
internal sealed class ArrivalStream(Station station, Plan plan, Timer pending, double demand)
{
    // Arrivals are drawn in blocks. These grow from small, since what is left of the last one is wasted.
    private const int LeastBlock = 8;
    private const int MostBlock = 128;

    private readonly ClassRules rules = station.Plan.For(pending.Class);
    private readonly ulong key = plan.StreamKey(station.Plan.For(pending.Class));

    public Station Station => station;

    /// <summary>The next arrival, between two windows. Its date is infinite once the stream has ended.</summary>
    public Timer Pending { get; private set; } = pending;

    /// <summary>The same at the end of the last sweep.</summary>
    public Timer PendingAfter { get; private set; }

    public void Sweep(Ledger ledger)
    {
        PendingAfter = Pending;
        for (
            var size = LeastBlock;
            PendingAfter.Date < ledger.Until && !ledger.IsOverfull;
            size = Math.Min(2 * size, MostBlock)
        )
            SweepBlock(size, ledger);
        ledger.Dates.EndRun();
    }

    public void Keep() => Pending = PendingAfter;

    private void SweepBlock(int size, Ledger ledger)
    {
        var first = PendingAfter.Subject;
        Span<double> dates = stackalloc double[size + 1];
        Span<ulong> keys = stackalloc ulong[size];
        dates[0] = PendingAfter.Date;
        DrawKeys.OfGaps(key, first + 1, keys);
        var count = DrawDates(dates, keys, ledger.Until);

        // A gap that is not positive is a tie or a failure, and nothing is known after it.
        var isSound = dates[count] > dates[count - 1];
        if (!isSound)
            ledger.Doubt(dates[count - 1]);
        PendingAfter = Pending with { Date = isSound ? dates[count] : Stay.NotYet, Subject = first + count };

        ledger.Add(dates[..count]);
        DrawKeys.OfArrivals(key, first, keys);
        if (rules.Batch is null)
            BringEach(dates[..count], keys, ledger);
        else
            BringBatches(dates[..count], keys, ledger);
    }

    /// <summary>
    /// Fills in the dates after the first until one is beyond the window, or unsound, and gives how many it filled in.
    /// </summary>
    private int DrawDates(Span<double> dates, ReadOnlySpan<ulong> keys, double until)
    {
        var arrivals = rules.Arrivals!;
        if (arrivals.IsRenewal)
        {
            arrivals.Distribution.SampleEach(keys, arrivals.Purpose.Key, dates[1..]);
            foreach (ref var gap in demand == 1 ? [] : dates[1..])
                gap /= demand;
            return AddUpGaps(dates, until);
        }
        if (arrivals.Distribution is PoissonIntervalsDistribution process)
        {
            Ziggurat.Exponentials(keys, arrivals.Purpose.Key, rate: demand, dates[1..]);
            return TakeSteps(process, dates, until);
        }
        return DrawInTurn(dates, until);
    }

    private static bool GoesOn(double date, double next, double until) => next > date && next < until;

    [MethodImpl(Compiled.Hot)]
    private static int TakeSteps(PoissonIntervalsDistribution process, Span<double> dates, double until)
    {
        var period = 0;
        for (var count = 1; count < dates.Length; count++)
        {
            dates[count] = process.After(dates[count - 1], step: dates[count], ref period);
            if (!GoesOn(dates[count - 1], dates[count], until))
                return count;
        }
        return dates.Length - 1;
    }

    [MethodImpl(Compiled.Hot)]
    private static int AddUpGaps(Span<double> dates, double until)
    {
        var date = dates[0];
        for (var count = 1; count < dates.Length; count++)
        {
            var next = date + dates[count];
            dates[count] = next;
            if (!GoesOn(date, next, until))
                return count;
            date = next;
        }
        return dates.Length - 1;
    }

    private int DrawInTurn(Span<double> dates, double until)
    {
        for (var count = 1; count < dates.Length; count++)
        {
            dates[count] = Keyed.NextArrival(
                rules.Arrivals!,
                key,
                PendingAfter.Subject + count,
                dates[count - 1],
                demand
            );
            if (!GoesOn(dates[count - 1], dates[count], until))
                return count;
        }
        return dates.Length - 1;
    }

    [MethodImpl(Compiled.Hot)]
    private void BringEach(ReadOnlySpan<double> dates, ReadOnlySpan<ulong> keys, Ledger ledger)
    {
        var cls = Pending.Class;
        var stays = station.Stays.Next(dates.Length);
        for (var i = 0; i < stays.Length; i++)
            stays[i] = new(keys[i], born: dates[i], cls, arrival: dates[i]);
        ledger.Census.Arrived += dates.Length;
    }

    private void BringBatches(ReadOnlySpan<double> dates, ReadOnlySpan<ulong> keys, Ledger ledger)
    {
        for (var i = 0; i < dates.Length; i++)
        {
            var size = Keyed.Draw(rules.Batch!, keys[i], dates[i]);
            if (size < 0 || size > plan.MaxPresent || !double.IsInteger(size))
            {
                ledger.Doubt(dates[i]);
                return;
            }

            ledger.Census.Arrived += (long)size;
            for (var member = 0; member < size && !ledger.IsOverfull; member++)
                station.Stays.Next() = new(
                    DrawKeys.OfMember(keys[i], member),
                    born: dates[i],
                    Pending.Class,
                    arrival: dates[i]
                );
        }
    }
}
