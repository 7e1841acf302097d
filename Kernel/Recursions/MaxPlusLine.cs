namespace PureQueue;

/// <summary>
/// Works out who leaves the stations of a <see cref="Section"/>, once all who come to its first are known.
/// </summary>
internal interface ISectionRecursion
{
    Station First { get; }

    Station Last { get; }

    void Sweep();
}

/// <summary>
/// Single servers in a row, customer by customer. A service starts when the customer has come and the one before has
/// left. They leave when it has ended and the next node has room, which is when the one so many places ahead has left
/// that node. For one node this is Lindley's recursion.
/// </summary>
internal sealed class MaxPlusLine(Station[] stations, Ledger ledger) : ISectionRecursion
{
    private const int OnlySeat = 1;

    private readonly Stage[] stages = Array.ConvertAll(stations, station => new Stage(station));

    public Station First => stations[0];

    public Station Last => stations[^1];

    public void Sweep()
    {
        // Those who are furthest along came first.
        for (var stage = stages.Length - 1; stage >= 0; stage--)
        {
            stages[stage].Open();
            for (var index = 0; index < stations[stage].Present.Count; index++)
                Follow(stage, index);
        }

        for (var index = First.Present.Count; index < First.Stays.Count && !ledger.IsOverfull; index++)
        {
            var arrival = First.Stays[index].Arrival;
            if (stages[0].RoomFrom > arrival)
                First.Lose(index, HappeningKind.Rejected, arrival);
            else
                Follow(0, index);
        }
    }

    /// <summary>Takes a customer along the line, as far as they get within the window.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Follow(int first, int index)
    {
        for (var stage = first; ; stage++)
        {
            var here = stages[stage];
            var next = stage + 1 < stages.Length ? stages[stage + 1] : null;
            ref var stay = ref here.Station.Stays[index];
            var leaves = double.MaxNative(Served(here, ref stay), next?.RoomFrom ?? 0);
            here.Add(leaves);
            if (leaves == Stay.NotYet)
                return;

            here.Station.Release(index, leaves);
            if (next is null)
                return;
            index = next.Station.Stays.Count;
            next.Station.Stays.Next() = new(stay.Key, stay.Born, here.Station.ClassAfterService(stay), arrival: leaves);
        }
    }

    /// <summary>The date at which a customer's service has ended, if that is within the window.</summary>
    [MethodImpl(AggressiveInlining)]
    private double Served(Stage here, ref Stay stay)
    {
        if (stay.Kind == HappeningKind.Blocked)
            return stay.ServiceEnd;
        if (stay.Kind == HappeningKind.Entered && here.FreeFrom < Stay.NotYet)
            here.Station.Start(ref stay, double.MaxNative(stay.Arrival, here.FreeFrom), OnlySeat);
        if (stay.ServiceEnd >= ledger.Until)
            return Stay.NotYet;

        ledger.Event(stay.ServiceEnd);
        stay.Kind = HappeningKind.Blocked;
        return stay.ServiceEnd;
    }

    /// <summary>The dates at which those who have entered a node leave it.</summary>
    private sealed class Stage(Station station)
    {
        public readonly Station Station = station;

        private readonly int waitingRoom = station.Plan.Capacity;
        private Buffer<double> departures;

        /// <summary>When the next to enter can have the server.</summary>
        public double FreeFrom { get; private set; }

        /// <summary>When there is room for them.</summary>
        public double RoomFrom => departures.Count > waitingRoom ? departures[departures.Count - waitingRoom - 1] : 0;

        public void Open()
        {
            departures.ClearAndTrim();
            FreeFrom = 0;
        }

        [MethodImpl(AggressiveInlining)]
        public void Add(double departure)
        {
            departures.Next() = departure;
            FreeFrom = departure;
        }
    }
}
