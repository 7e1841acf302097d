namespace PureQueue;

/// <summary>The order in which a node serves those who wait with the best priority.</summary>
public sealed record Discipline
{
    private readonly string name;
    private readonly Code<Func<Context, IReadOnlyList<CustomerView>, Turn>?> code;

    private Discipline(string name, Func<Context, IReadOnlyList<CustomerView>, Turn>? function = null)
    {
        this.name = name;
        code = new(function);
    }

    /// <summary>First in, first out; the default.</summary>
    public static Discipline Fifo { get; } = new("fifo");

    /// <summary>Last in, first out.</summary>
    public static Discipline Lifo { get; } = new("lifo");

    /// <summary>Any of them, all equally likely.</summary>
    public static Discipline Random { get; } = new("random");

    /// <summary>The one with the least work, which is drawn on entering.</summary>
    public static Discipline ShortestFirst { get; } = new("shortestFirst") { DrawsWork = true };

    /// <summary>
    /// The same, and a newcomer displaces whoever has the most work left, if that is more than theirs or of a worse
    /// priority.
    /// </summary>
    public static Discipline ShortestRemaining { get; } = new("shortestRemaining") { DrawsWork = true };

    internal Func<Context, IReadOnlyList<CustomerView>, Turn>? Function => code.Value;

    internal bool DrawsWork { get; private init; }

    /// <summary>
    /// A pure function of those who wait with the best priority, in their order of entry. It is asked whenever a
    /// service could start.
    /// </summary>
    public static Discipline Custom(Func<Context, IReadOnlyList<CustomerView>, Turn> choose) =>
        new("custom", choose ?? throw new ArgumentNullException(nameof(choose)));

    /// <summary>
    /// A custom discipline that can read each customer's <see cref="CustomerView.Work"/>, which is then drawn on
    /// entering.
    /// </summary>
    public static Discipline CustomByWork(Func<Context, IReadOnlyList<CustomerView>, Turn> choose) =>
        Custom(choose) with
        {
            DrawsWork = true,
        };

    /// <summary>The name, as in a model file.</summary>
    public override string ToString() => name;

    internal object Describe() => Function is null ? name : Spec.OfCode(this);
}

/// <summary>The answer of a custom discipline.</summary>
public sealed record Turn
{
    private Turn(long? place, double date)
    {
        Place = place;
        Date = date;
    }

    /// <summary>The place in the line of whom to serve, or null to hold until <see cref="Date"/>.</summary>
    internal long? Place { get; }

    internal double Date { get; }

    /// <summary>Serve this customer, one of those offered.</summary>
    public static Turn Serve(CustomerView customer)
    {
        ArgumentNullException.ThrowIfNull(customer);
        return new(customer.Place, date: 0);
    }

    /// <summary>
    /// Serve nobody now, and ask again at this later date, or sooner if someone enters or a server comes free. It may
    /// be infinity.
    /// </summary>
    public static Turn HoldUntil(double date) => new(null, date);
}
