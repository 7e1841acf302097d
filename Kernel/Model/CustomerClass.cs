namespace PureQueue;

/// <summary>A class of customers.</summary>
public sealed record CustomerClass
{
    private CustomerClass(string name) => Name = name;

    /// <summary>The name by which nodes and results refer to the class.</summary>
    public string Name { get; }

    /// <summary>The lower the number, the sooner the class is served. The default is 0.</summary>
    public int Priority { get; private init; }

    /// <summary>The route that replaces the nodes' routing for this class, if any.</summary>
    public Route? Route { get; private init; }

    /// <summary>The times of waiting after which a customer becomes each other class.</summary>
    public ImmutableArray<(string Class, Distribution After)> ChangesWhileWaiting => Changes.Items;

    internal static CustomerClass Default { get; } = new("Customer");

    private Seq<(string Class, Distribution After)> Changes { get; init; }

    /// <summary>A class of priority 0.</summary>
    public static CustomerClass Named(string name) => Require.Valid(new CustomerClass(name), Require.Name(name));

    /// <summary>This class with another priority.</summary>
    public CustomerClass WithPriority(int priority) => this with { Priority = priority };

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
            ("route", Route?.Describe()),
            ("changesWhileWaiting", Changes.Count == 0 ? null : Spec.Map(Changes))
        );
}
