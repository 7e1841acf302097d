namespace PureQueue;

/// <summary>A stock of like units that services take and give back: nurses, beds, threads or kanban cards.</summary>
public sealed record Pool
{
    private Pool(string name) => Name = name;

    /// <summary>The name by which needs and results refer to the pool.</summary>
    public string Name { get; }

    /// <summary>
    /// How many units it has: <see cref="FixedServers"/> or <see cref="StaffedServers"/>. By default it has one.
    /// </summary>
    public Servers Size { get; private init; } = Servers.Fixed(1);

    /// <summary>
    /// The names of the nodes and classes that get its units first, in that order, and before priorities count.
    /// </summary>
    public ImmutableArray<string> Prefers => Preferred.Items;

    private Seq<string> Preferred { get; init; }

    /// <summary>A pool of one unit.</summary>
    public static Pool Named(string name) => Require.Valid(new Pool(name), Require.Name(name));

    /// <summary>This pool with so many units, which may be 0 or <see cref="Servers.Unlimited"/>.</summary>
    public Pool WithSize(int size) => WithSize(Require.Valid(new FixedServers(size), Require.NonNegative(size)));

    /// <summary>
    /// This pool with a level that changes by <see cref="Servers.Staffing"/>. After a fall, the excess come back when
    /// they would have.
    /// </summary>
    public Pool WithSize(Servers size)
    {
        const string wanted =
            "must be a number, infinite, or staffing without preemption, since units are never taken away from a customer";
        ArgumentNullException.ThrowIfNull(size);
        Require.All(Require.That(size is FixedServers or StaffedServers { Preemption: null }, nameof(size), wanted));
        return this with { Size = size };
    }

    /// <summary>This pool with its units going first to these nodes and classes.</summary>
    public Pool WithPrefers(params string[] prefers)
    {
        var names = prefers.ToSeq();
        return Require.Valid(this with { Preferred = names }, Require.Distinct(names, nameof(prefers)));
    }

    /// <summary>The pool's name.</summary>
    public override string ToString() => Name;

    internal Spec Describe() =>
        new(null, ("name", Name), ("size", Size.Describe()), ("prefers", Preferred.Count == 0 ? null : Preferred));
}
