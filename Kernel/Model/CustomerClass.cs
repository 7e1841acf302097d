namespace PureQueue;

/// <summary>A class of customers.</summary>
public sealed record CustomerClass
{
    private CustomerClass(string name) => Name = name;

    /// <summary>The name by which nodes and results refer to the class.</summary>
    public string Name { get; }

    /// <summary>The lower the number, the sooner the class is served. The default is 0.</summary>
    public int Priority { get; private init; }

    /// <summary>Its speed at sharing nodes, in proportion to the others'. The default is 1.</summary>
    public double Weight { get; private init; } = 1;

    /// <summary>The route that replaces the nodes' routing for this class, if any.</summary>
    public Route? Route { get; private init; }

    /// <summary>The times of waiting after which a customer becomes each other class.</summary>
    public ImmutableArray<(string Class, Distribution After)> ChangesWhileWaiting => Changes.Items;

    internal static CustomerClass Default { get; } = new("Customer");

    internal Seq<(string Name, Distribution Value)> Attributes { get; private init; }

    private Seq<(string Class, Distribution After)> Changes { get; init; }

    /// <summary>A class of priority 0.</summary>
    public static CustomerClass Named(string name) => Require.Valid(new CustomerClass(name), Require.Name(name));

    /// <summary>This class with another priority.</summary>
    public CustomerClass WithPriority(int priority) => this with { Priority = priority };

    /// <summary>This class with another weight.</summary>
    public CustomerClass WithWeight(double weight) =>
        Require.Valid(
            this with
            {
                Weight = weight,
            },
            Require.That(weight is >= 1e-9 and <= 1e9, nameof(weight), "must be above 0, and from 1e-9 to 1e9")
        );

    /// <summary>
    /// This class with a number that is drawn once for each customer who arrives in it, in place of any that the
    /// network has of that name.
    /// </summary>
    public CustomerClass WithAttribute(string name, Distribution value) =>
        this with
        {
            Attributes = Network.Including(Attributes, name, value),
        };

    /// <summary>This class with a route of its own.</summary>
    public CustomerClass WithRoute(Route? route) => this with { Route = route };

    /// <summary>
    /// This class with customers becoming another class after waiting for a time. The earliest such change applies.
    /// </summary>
    public CustomerClass WithChangeWhileWaiting(string toClass, Distribution after)
    {
        ArgumentNullException.ThrowIfNull(after);
        Require.All(Require.Name(toClass), Require.Drawable(after));
        var others = Changes.Where(change => change.Class != toClass);
        return this with { Changes = others.Append((toClass, after)).ToSeq() };
    }

    /// <summary>The class's name.</summary>
    public override string ToString() => Name;

    internal Spec Describe() =>
        new(
            null,
            ("name", Name),
            ("priority", Priority == 0 ? null : Priority),
            ("weight", Weight == 1 ? null : Weight),
            ("attributes", Attributes.Count == 0 ? null : Spec.Map(Attributes)),
            ("route", Route?.Describe()),
            ("changesWhileWaiting", Changes.Count == 0 ? null : Spec.Map(Changes))
        );
}
