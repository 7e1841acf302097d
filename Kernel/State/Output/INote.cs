namespace PureQueue;

/// <summary>
/// What figures are made from: how a visit, or a stint of it, ended or stands. The transitions and the recursions each
/// have a struct for it, so one fold serves both, and is compiled for each.
/// </summary>
internal interface INote
{
    HappeningKind Kind { get; }

    /// <summary>Whether something ended. If not, it is a note of someone present.</summary>
    bool IsRecord { get; }

    double Date { get; }

    int Class { get; }

    /// <summary>The date of arriving in the network.</summary>
    double Born { get; }

    /// <summary>The date of entering the node.</summary>
    double Arrival { get; }

    /// <summary>The visit's earlier stints.</summary>
    Interruptions Interruptions { get; }

    /// <summary>The date at which the last spell of waiting began.</summary>
    double WaitingSince { get; }

    /// <summary>Whether a stint followed that spell.</summary>
    bool HasStarted { get; }

    /// <summary>The start of that stint, or else <see cref="Date"/>.</summary>
    double WaitEnd { get; }

    /// <summary>When the service ended, if it has.</summary>
    double ServiceEnd { get; }

    /// <summary>How many were served together.</summary>
    int BatchSize { get; }

    /// <summary>The stint's server within its shift, or <see cref="Crew.NoSeat"/>.</summary>
    int Seat { get; }

    /// <summary>The date from which that server works overtime.</summary>
    double OffDutyAt { get; }
}
