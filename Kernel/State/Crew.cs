namespace PureQueue;

/// <summary>A node's servers of the current shift, or its places for sharing.</summary>
internal struct Crew(int onDuty)
{
    /// <summary>The seat of a server that has no number.</summary>
    public const int NoSeat = 0;

    private SeatSet taken;

    public int OnDuty { readonly get; private init; } = onDuty;

    /// <summary>
    /// How many services could start now. It is negative while a lowered level or sharing limit drains.
    /// </summary>
    public int Free { readonly get; private set; } = onDuty;

    public readonly int Taken => OnDuty - Free;

    /// <summary>How many more are taken than are on duty.</summary>
    public readonly int Excess => Math.Max(0, -Free);

    /// <inheritdoc cref="PureQueue.Level" path="/param[@name='Value']"/>
    public readonly double Level => OnDuty == Servers.Unlimited ? double.PositiveInfinity : OnDuty;

    public readonly int LowestFreeSeat => taken.LowestFree;

    /// <summary>The places of one slot, at a node that has no servers on duty.</summary>
    public static Crew OfSlot(int places) => new(onDuty: 0) { Free = places };

    /// <summary>The same servers, with another number of them on duty.</summary>
    public readonly Crew WithLevel(int level) => this with { OnDuty = level, Free = level - Taken };

    public readonly bool IsTaken(int seat) => taken.IsTaken(seat);

    public void Take(int seat)
    {
        if (seat != NoSeat)
            taken.Toggle(seat);
        Free--;
    }

    /// <summary>Takes so many of a pool's units, or with a negative number gives them back.</summary>
    public void TakeUnits(int count) => Free -= count;

    public void GiveBack(int seat)
    {
        if (seat != NoSeat)
            taken.Toggle(seat);
        Free++;
    }
}
