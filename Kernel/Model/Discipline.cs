namespace PureQueue;

/// <summary>The order in which a node serves those who wait with the best priority.</summary>
public sealed record Discipline
{
    private readonly string name;

    private Discipline(string name, Func<Context, IReadOnlyList<CustomerView>, Turn>? function = null)
    {
        this.name = name;
        Function = function;
    }

    /// <summary>First in, first out; the default.</summary>
    public static Discipline Fifo { get; } = new("fifo");

    /// <summary>Last in, first out.</summary>
    public static Discipline Lifo { get; } = new("lifo");

    /// <summary>Any of them, all equally likely.</summary>
    public static Discipline Random { get; } = new("random");

    internal Func<Context, IReadOnlyList<CustomerView>, Turn>? Function { get; }

    /// <summary>
    /// A pure function of those who wait with the best priority, in their order of entry. It is asked whenever a
    /// service could start.
    /// </summary>
    public static Discipline Custom(Func<Context, IReadOnlyList<CustomerView>, Turn> choose) =>
        new("custom", choose ?? throw new ArgumentNullException(nameof(choose)));

    /// <summary>The name, as in a model file.</summary>
    public override string ToString() => name;

    internal object Describe() => Function is null ? name : Spec.Function;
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
