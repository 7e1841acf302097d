namespace PureQueue;

/// <summary>
/// One node with any number of servers, by Kiefer and Wolfowitz's recursion. Each customer in turn is offered the first
/// date at which a server is free, and is served then unless they found no room or have lost patience.
/// </summary>
internal sealed class ManyServers(Station station, Plan plan, bool hasPriorities, Ledger ledger) : ISectionRecursion
{
    private readonly FreeServers servers = new(station, ledger);
    private readonly bool hasLimitedRoom = station.Plan.Node.QueueCapacity is not null;

    // The dates at which those who wait leave the line, if its room is limited.
    private readonly EarliestFirst waitEnds = new();

    // The stays that wait, by their places, if there are priorities.
    private readonly PriorityQueue<int, long> line = new();

    public Station First => station;

    public Station Last => station;

    public void Sweep()
    {
        servers.Open();
        waitEnds.Clear();
        if (hasPriorities)
            ServeByPriority();
        else
            ServeInOrder();
        servers.Close();
    }

    private void ServeInOrder()
    {
        var stays = station.Stays.Items;
        for (var index = 0; index < stays.Length; index++)
        {
            ref var stay = ref stays[index];
            if (stay.HasStarted)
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
                if (!stays[next].HasStarted)
                    line.Enqueue(next, Visit.PlaceOf(plan.Classes[stays[next].Class].Rank, next));
            }
            if (line.TryDequeue(out var index, out _))
                Offer(ref stays[index], index, offered);
        }
    }

    private void OfferIfThereIsRoom(ref Stay stay, int index, double offered)
    {
        while (waitEnds.FirstDate <= stay.Arrival)
            waitEnds.TakeFirst();
        if (offered > stay.Arrival && waitEnds.Count >= station.Plan.Capacity)
        {
            station.Lose(index, HappeningKind.Rejected, stay.Arrival);
            return;
        }

        Offer(ref stay, index, offered);
        if (stay.WaitEnd > stay.Arrival)
            waitEnds.Add(stay.WaitEnd, index);
    }

    [MethodImpl(AggressiveInlining)]
    private void Offer(ref Stay stay, int index, double offered)
    {
        var deadline = station.DeadlineOf(stay);
        if (deadline <= offered && deadline < ledger.Until)
        {
            ledger.Event(deadline);
            station.Lose(index, HappeningKind.Reneged, deadline);
        }
        else if (offered < Stay.NotYet)
        {
            servers.Start(ref stay, index, offered);
        }
    }
}
