namespace PureQueue;

/// <summary>All that a customer takes from one node to the next.</summary>
/// <param name="Id">Their number, in the order of arrival.</param>
/// <param name="Key">
/// Their identity for keyed draws, which unlike the id does not depend on the order of events.
/// </param>
/// <param name="Born">The date of arriving in the network.</param>
/// <param name="Class">Their class.</param>
/// <param name="Journey">Their route, their place in a log and their count of visits; usually none.</param>
internal readonly record struct Customer(long Id, ulong Key, double Born, int Class, Journey? Journey);

/// <summary>
/// A customer's stay at one node. Its first members are those of the <see cref="PureQueue.Customer"/>.
/// </summary>
internal sealed record Visit
{
    private const int RankShift = 48;

    // A model has at most 10,000 classes, and two short fields make a visit a word smaller.
    private readonly short cls;
    private readonly short originalClass;

    public Visit(Customer customer, double arrival, long place, int others)
    {
        Id = customer.Id;
        Key = customer.Key;
        Born = customer.Born;
        Class = customer.Class;
        Journey = customer.Journey;
        OriginalClass = customer.Class;
        Arrival = arrival;
        Place = place;
        Others = others;
    }

    public long Id { get; }

    public ulong Key { get; init; }

    public double Born { get; }

    public int Class
    {
        get => cls;
        init => cls = (short)value;
    }

    public Journey? Journey { get; init; }

    /// <summary>The class on entering this node.</summary>
    public int OriginalClass
    {
        get => originalClass;
        init => originalClass = (short)value;
    }

    /// <summary>The date of entering this node.</summary>
    public double Arrival { get; }

    /// <summary>The place in the line: the rank of the priority in the high bits, then the order of entry.</summary>
    public long Place { get; init; }

    /// <summary>How many others were here on entering.</summary>
    public int Others { get; }

    public Attachments Attachments { get; init; }

    public Customer Customer => new(Id, Key, Born, Class, Journey);

    /// <summary>
    /// The place of its priority among the model's, from 0 for the best. At a node with needs, it is the class.
    /// </summary>
    public int Rank => (int)(Place >> RankShift);

    /// <summary>Its number in the order of entering the line.</summary>
    public long Entry => Place & ((1L << RankShift) - 1);

    /// <summary>The key of this visit's draws.</summary>
    public ulong DrawKey => Journey is null ? Key : Key + (ulong)Journey.Returns * Hash.Visit;

    public static long PlaceOf(int rank, long entry) => (long)rank << RankShift | entry;

    public Visit With<T>(T attachment)
        where T : struct, IAttachment => this with { Attachments = Attachments.With(attachment) };
}
