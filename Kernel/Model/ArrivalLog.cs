namespace PureQueue;

/// <summary>One visit of a logged customer.</summary>
/// <param name="Node">The node's name.</param>
/// <param name="Service">The service time, or null to draw it from the model.</param>
public sealed record LoggedVisit(string Node, double? Service);

/// <summary>One customer of a log.</summary>
/// <param name="Arrival">The date at which they arrive from outside.</param>
/// <param name="Class">The name of their class.</param>
/// <param name="Visits">Their visits in order; at least one.</param>
/// <param name="Leaves">Whether they leave after the last visit. Otherwise the model routes them on from there.</param>
public sealed record LoggedCustomer(double Arrival, string Class, IReadOnlyList<LoggedVisit> Visits, bool Leaves)
{
    /// <summary>Values for some of the model's attributes. The others are drawn.</summary>
    public IReadOnlyDictionary<string, double>? Attributes { get; init; }
}

/// <summary>
/// Recorded customers who take the place of a model's own arrivals and initial customers. Logs with the same content
/// are equal.
/// </summary>
public sealed record ArrivalLog
{
    internal ArrivalLog(Seq<string> nodes, Seq<string> classes, Seq<LogEntry> entries, Seq<LogStep> steps)
    {
        NodeNames = nodes;
        ClassNames = classes;
        Entries = entries;
        Steps = steps;
    }

    /// <summary>The number of customers.</summary>
    public int Count => Entries.Count;

    /// <summary>The customers, in the order of arrival.</summary>
    public IEnumerable<LoggedCustomer> Customers => Entries.Select(CustomerOf);

    internal Seq<string> NodeNames { get; }

    internal Seq<string> ClassNames { get; }

    /// <summary>The customers, by date.</summary>
    internal Seq<LogEntry> Entries { get; }

    /// <summary>The visits; each customer's are consecutive.</summary>
    internal Seq<LogStep> Steps { get; }

    /// <summary>
    /// The attributes that it supplies. Each has a value for each step, of which a customer's first counts, and NaN is
    /// drawn.
    /// </summary>
    internal Seq<LogAttribute> Attributes { get; init; }

    /// <summary>A log of these customers, in any order. Those with equal dates arrive in the order given.</summary>
    public static ArrivalLog Of(IEnumerable<LoggedCustomer> customers)
    {
        ArgumentNullException.ThrowIfNull(customers);
        var nodes = new OrderedDictionary<string, int>();
        var classes = new OrderedDictionary<string, int>();
        var entries = new List<LogEntry>();
        var steps = new List<LogStep>();
        var attributes = new OrderedDictionary<string, List<double>>();
        foreach (var customer in customers)
        {
            Require.All(
                Require.NonNegative(customer.Arrival),
                Require.Some(customer.Visits.Count, "customer.Visits"),
                Require.Name(customer.Class)
            );
            entries.Add(new(customer.Arrival, Number(classes, customer.Class), steps.Count));
            foreach (var (name, value) in customer.Attributes ?? ImmutableDictionary<string, double>.Empty)
            {
                Require.All(Require.NonNegative(value, "customer.Attributes"));
                attributes.TryAdd(name, []);
                attributes[name]
                    .AddRange([.. Enumerable.Repeat(double.NaN, steps.Count - attributes[name].Count), value]);
            }

            foreach (var visit in customer.Visits)
            {
                Require.All(Require.NonNegative(visit.Service ?? 0, "visit.Service"), Require.Name(visit.Node));
                steps.Add(new(visit.Service ?? double.NaN, Number(nodes, visit.Node), LogSequel.NextStep));
            }

            steps[^1] = steps[^1] with { Then = customer.Leaves ? LogSequel.Exit : LogSequel.Model };
        }

        entries.Sort();
        return new(nodes.Keys.ToSeq(), classes.Keys.ToSeq(), new([.. entries]), new([.. steps]))
        {
            Attributes = attributes.Select(pair => new LogAttribute(pair.Key, pair.Value.ToSeq())).ToSeq(),
        };
    }

    /// <summary>The number of customers.</summary>
    public override string ToString() => Invariant($"A log of {Count} customers");

    internal double? AttributeOf(int firstStep, string name)
    {
        var values = Attributes.FirstOrDefault(each => each.Name == name)?.Values ?? default;
        return firstStep < values.Count && values[firstStep] >= 0 ? values[firstStep] : null;
    }

    private LoggedCustomer CustomerOf(LogEntry entry)
    {
        var last = entry.FirstStep;
        while (Steps[last].Then == LogSequel.NextStep)
            last++;
        var visits = Steps
            .Items[entry.FirstStep..(last + 1)]
            .Select(step => new LoggedVisit(NodeNames[step.Node], step.Service >= 0 ? step.Service : null));
        var given = Attributes.Select(each => each.Name).Where(name => AttributeOf(entry.FirstStep, name) is not null);
        return new(entry.Date, ClassNames[entry.Class], [.. visits], Steps[last].Then == LogSequel.Exit)
        {
            Attributes = given.ToDictionary(name => name, name => AttributeOf(entry.FirstStep, name)!.Value),
        };
    }

    private static int Number(OrderedDictionary<string, int> names, string name) =>
        names.TryAdd(name, names.Count) ? names.Count - 1 : names[name];
}

internal sealed record LogAttribute(string Name, Seq<double> Values);

/// <summary>Where a logged customer goes after a visit.</summary>
internal enum LogSequel
{
    NextStep,
    Exit,
    Model,
}

internal readonly record struct LogEntry(double Date, int Class, int FirstStep) : IComparable<LogEntry>
{
    public int CompareTo(LogEntry other) =>
        Date != other.Date ? Date.CompareTo(other.Date) : FirstStep.CompareTo(other.FirstStep);
}

/// <summary>A logged visit. A service time of NaN is drawn from the model.</summary>
internal readonly record struct LogStep(double Service, int Node, LogSequel Then);
