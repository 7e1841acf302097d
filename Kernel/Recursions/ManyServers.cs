namespace PureQueue;

/// <summary>
/// One node with any number of servers, by Kiefer and Wolfowitz's recursion. Each customer in turn is offered the first
/// date at which a server is free, and is served then unless they found no room or have lost patience.
/// </summary>
internal sealed class ManyServers(Section section, Station station, Plan plan, Window window)
    : SectionRecursion(section, [station])
{
    private readonly FreeServers servers = new(station, window.Ends, window.Ledger);
    private readonly Ledger ledger = window.Ledger;
    private readonly bool hasLimitedRoom = station.Plan.Node.QueueCapacity is not null;

    // The stays that wait, by the dates at which they stop, if the room is limited.
    private readonly PriorityQueue<int, double> waits = new();

    // The stays that wait, by their places, if there are priorities.
    private readonly PriorityQueue<int, long> line = new();

    [MethodImpl(Compiled.Hot)]
    protected override void Serve()
    {
        servers.Open();
        waits.Clear();
        if (Section.HasPriorities)
            ServeByPriority();
        else
            ServeInOrder();
        servers.Close();
        window.ByDate.Sort(station.Reneged.Items);
        ByDate.MergeInto(ref station.Gone, station.Reneged.Items);

        foreach (ref readonly var stay in station.Stays.Items)
        {
            if (!stay.IsRecord)
                station.Remaining.Next() = stay;
        }
    }

    [MethodImpl(Compiled.Hot)]
    private void ServeInOrder()
    {
        var stays = station.Stays.Items;
        for (var index = 0; index < stays.Length; index++)
        {
            ref var stay = ref stays[index];
            if (stay.Kind != HappeningKind.Entered)
                continue;
            var offered = servers.FirstFreeFrom(stay.Arrival);
            if (hasLimitedRoom)
                OfferIfThereIsRoom(ref stay, index, offered);
            else
                Offer(ref stay, index, offered);
        }
    }

    /// <summary>Each date at which a server is free is offered to the best of those who have come by then.</summary>
    private void ServeByPriority()
    {
        var stays = station.Stays.Items;
        var next = 0;
        while (next < stays.Length || line.Count > 0)
        {
            var offered = servers.FirstFreeFrom(line.Count > 0 ? 0 : stays[next].Arrival);
            for (; next < stays.Length && stays[next].Arrival <= offered; next++)
            {
                if (stays[next].Kind == HappeningKind.Entered)
                    line.Enqueue(next, Visit.PlaceOf(plan.Classes[stays[next].Class].Rank, next));
            }
            if (line.TryDequeue(out var index, out _))
                Offer(ref stays[index], index, offered);
        }
    }

    private void OfferIfThereIsRoom(ref Stay stay, int index, double offered)
    {
        while (waits.TryPeek(out _, out var waitEnd) && waitEnd <= stay.Arrival)
            waits.Dequeue();
        if (offered > stay.Arrival && waits.Count >= station.Plan.Capacity)
        {
            station.Reject(ref stay);
            return;
        }

        Offer(ref stay, index, offered);
        if (stay.WaitEnd > stay.Arrival)
            waits.Enqueue(index, stay.WaitEnd);
    }

    /// <summary>Patience is drawn even if there is no wait, as the transitions do, since that draw can fail.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Offer(ref Stay stay, int index, double offered)
    {
        var deadline = Section.HasPatience ? DeadlineOf(stay, index) : double.PositiveInfinity;
        if (deadline <= offered && deadline < ledger.Until)
            station.Renege(ref stay, deadline);
        else if (offered < Stay.NotYet)
            servers.Start(ref stay, index, offered);
    }

    [MethodImpl(AggressiveInlining)]
    private double DeadlineOf(in Stay stay, int index)
    {
        var patience = station.Drawn(station.Patiences, index);
        return double.IsNaN(patience) ? station.DeadlineOf(stay) : stay.Arrival + patience;
    }
}
