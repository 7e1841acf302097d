namespace PureQueue;

/// <summary>
/// Single servers in a row, customer by customer. A service starts when the customer has come and the one before has
/// left. They leave when it has ended and the next node has room, which is when the one so many places ahead has left
/// that node. For one node this is Lindley's recursion.
/// </summary>
internal sealed class MaxPlusLine(Section section, Station[] stations, Ledger ledger)
    : SectionRecursion(section, stations)
{
    private const int OnlySeat = 1;

    private readonly Stage first = stations.Reverse().Aggregate((Stage?)null, (next, station) => new(station, next))!;

    protected override void Serve()
    {
        Resume();
        var newcomers = First.Newcomers;
        for (var next = 0; next < newcomers.Length; next++)
        {
            var halt = PassThrough(newcomers, next);
            next = halt.Newcomer;
            if (next == newcomers.Length)
                return;

            ref var stay = ref newcomers[next];
            if (halt.At is null)
                First.Reject(ref stay);
            else
                Follow(halt.At, new(stay.Key, stay.Born, stay.Class, halt.Date));
        }
    }

    /// <summary>Those who were there already go first, starting from the far end.</summary>
    private void Resume()
    {
        var stages = new Stack<Stage>();
        var customers = First.Newcomers.Length;
        for (var stage = first; stage is not null; stage = stage.Next)
        {
            customers += stage.Station.Present.Count;
            stage.Open(customers);
            stages.Push(stage);
        }

        foreach (var stage in stages)
        {
            foreach (var stay in stage.Station.Present.Items)
                Follow(stage, stay);
        }
    }

    /// <summary>
    /// Takes newcomers through the whole line, until one finds no room, needs a draw, or is still there at the end of
    /// the window.
    /// </summary>
    [MethodImpl(Compiled.Hot)]
    private Halt PassThrough(ReadOnlySpan<Stay> newcomers, int next)
    {
        var until = ledger.Until;

        // Each customer waits for this from the one before, which is quicker by way of a register.
        var firstFreeFrom = first.FreeFrom;
        for (; next < newcomers.Length && first.RoomFrom <= newcomers[next].Arrival; next++)
        {
            ref readonly var customer = ref newcomers[next];
            var arrival = customer.Arrival;
            for (var here = first; here is not null; here = here.Next)
            {
                var start = double.MaxNative(arrival, here == first ? firstFreeFrom : here.FreeFrom);
                var end = start + here.Station.Works[next];
                var leaves = double.MaxNative(end, here.RoomAheadFrom);
                if (!(end < until && leaves < until))
                    return new(next, here, arrival);

                here.Release(
                    new(customer.Key, customer.Born, customer.Class, arrival) { WaitEnd = start, ServiceEnd = end },
                    leaves
                );
                if (here == first)
                    firstFreeFrom = leaves;
                arrival = leaves;
            }
        }
        return new(next, At: null, Date: 0);
    }

    /// <summary>Takes any customer on from where they are, as far as they get within the window.</summary>
    private void Follow(Stage? here, Stay stay)
    {
        for (; here is not null; here = here.Next)
        {
            if (stay.Kind == HappeningKind.Entered && here.FreeFrom < Stay.NotYet)
                here.Station.Start(ref stay, Math.Max(stay.Arrival, here.FreeFrom), OnlySeat);
            if (stay.ServiceEnd < ledger.Until)
                stay.Kind = HappeningKind.Blocked;

            var leaves = Math.Max(stay.ServiceEnd, here.RoomAheadFrom);
            if (leaves >= ledger.Until)
            {
                here.Hold(stay);
                return;
            }

            here.Release(stay, leaves);
            stay = new(stay.Key, stay.Born, here.Station.ClassAfterService(stay), arrival: leaves);
        }
    }

    /// <summary>Where and when a newcomer was left. They are at no stage if there was no room.</summary>
    private readonly record struct Halt(int Newcomer, Stage? At, double Date);

    /// <summary>A node of the line, as the next customer to come finds it.</summary>
    private sealed class Stage(Station station, Stage? next)
    {
        public readonly Station Station = station;
        public readonly Stage? Next = next;

        private readonly int waitingRoom = station.Plan.Capacity;

        /// <summary>When they can have the server.</summary>
        public double FreeFrom { get; private set; }

        /// <summary>When there is room for them.</summary>
        public double RoomFrom { get; private set; }

        public double RoomAheadFrom => Next?.RoomFrom ?? 0;

        public void Open(int mostCustomers)
        {
            FreeFrom = 0;
            RoomFrom = 0;
            Station.Gone.Reserve(mostCustomers);

            // Whoever may go on in another class must be followed alone.
            if (Next is not null && Station.Plan.ChangesClasses)
                Station.Works.Items.Fill(double.NaN);
        }

        [MethodImpl(AggressiveInlining)]
        public void Release(Stay stay, double date)
        {
            ref var gone = ref Station.Gone;
            var ahead = gone.Count - waitingRoom;
            gone.NextReserved() = stay with { Kind = HappeningKind.Released, Seat = OnlySeat, Date = date };
            FreeFrom = date;
            if (ahead >= 0)
                RoomFrom = gone[ahead].Date;
        }

        public void Hold(Stay stay)
        {
            var ahead = Station.Gone.Count + Station.Remaining.Count - waitingRoom;
            Station.Remaining.Next() = stay;
            FreeFrom = Stay.NotYet;
            if (ahead >= 0)
                RoomFrom = ahead < Station.Gone.Count ? Station.Gone[ahead].Date : Stay.NotYet;
        }
    }
}
