namespace PureQueue;

/// <summary>A visit as plain numbers, which a recursion fills in. It takes one cache line.</summary>
internal struct Stay(ulong key, double born, int cls, double arrival) : INote
{
    /// <summary>The date of what has not happened by the end of the window.</summary>
    public const double NotYet = double.PositiveInfinity;

    /// <inheritdoc cref="Customer.Key"/>
    public readonly ulong Key = key;

    public double Born { get; } = born;

    public double Arrival { get; } = arrival;

    public double WaitEnd { readonly get; set; } = NotYet;

    /// <summary>When the service ends, from the moment that it starts.</summary>
    public double ServiceEnd { readonly get; set; } = NotYet;

    /// <summary>When the customer left, and until then when they entered.</summary>
    public double Date { readonly get; set; } = arrival;

    public int Class { get; } = cls;

    public int Seat { readonly get; set; } = Crew.NoSeat;

    /// <summary>What last happened to the customer.</summary>
    public HappeningKind Kind { readonly get; set; } = HappeningKind.Entered;

    /// <summary>Whether they entered before this window.</summary>
    public bool IsCarried { readonly get; set; }

    public readonly bool IsRecord => Kind >= HappeningKind.Released;

    public readonly bool HasStarted => Kind is HappeningKind.Released or HappeningKind.Started or HappeningKind.Blocked;

    public readonly double WaitingSince => Arrival;

    public readonly Interruptions Interruptions => Interruptions.None;

    public readonly int BatchSize => 1;

    public readonly double OffDutyAt => double.PositiveInfinity;
}
