namespace PureQueue;

/// <summary>One class's arrivals from outside at one node.</summary>
/// <param name="station">The node.</param>
/// <param name="plan">The model, with its source of draws.</param>
/// <param name="pending">The arrival that is scheduled.</param>
internal sealed class ArrivalStream(Station station, Plan plan, Timer pending)
{
    private readonly ClassRules rules = station.Plan.For(pending.Class);
    private readonly ulong key = plan.StreamKey(station.Plan.For(pending.Class));

    public Station Station => station;

    /// <summary>The next arrival, between two windows. Its date is infinite once the stream has ended.</summary>
    public Timer Pending { get; private set; } = pending;

    /// <summary>The same at the end of the last sweep.</summary>
    public Timer PendingAfter { get; private set; }

    public void Sweep(Ledger ledger)
    {
        var date = Pending.Date;
        var ordinal = Pending.Subject;
        while (date < ledger.Until && !ledger.IsOverfull)
        {
            ledger.Event(date);
            Bring(DrawKeys.OfArrival(key, ordinal), date, ledger);
            ordinal++;

            var next = Keyed.NextArrival(rules.Arrivals!, key, ordinal, date);
            if (!(next > date))
            {
                ledger.Doubt(date);
                break;
            }
            date = next;
        }
        PendingAfter = Pending with { Date = date, Subject = ordinal };
    }

    public void Keep() => Pending = PendingAfter;

    [MethodImpl(AggressiveInlining)]
    private void Bring(ulong arrival, double date, Ledger ledger)
    {
        if (rules.Batch is { } batch)
        {
            BringBatch(Keyed.Draw(batch, arrival, date), arrival, date, ledger);
            return;
        }
        ledger.Census.Arrived++;
        station.Stays.Next() = new(arrival, born: date, Pending.Class, arrival: date);
    }

    private void BringBatch(double size, ulong arrival, double date, Ledger ledger)
    {
        if (size < 0 || size > plan.MaxPresent || !double.IsInteger(size))
        {
            ledger.Doubt(date);
            return;
        }

        ledger.Census.Arrived += (long)size;
        for (var member = 0; member < size && !ledger.IsOverfull; member++)
            station.Stays.Next() = new(DrawKeys.OfMember(arrival, member), born: date, Pending.Class, arrival: date);
    }
}
