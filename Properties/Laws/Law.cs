using FsCheck;
using FsCheck.Fluent;

namespace PureQueue.Properties;

/// <summary>
/// A named claim about queueing networks, which random trials support or refute. A claim that throws counts as broken.
/// </summary>
public sealed class Law
{
    private const int MostNamesJoined = 3;

    // Spreads the seeds, so that two searches share no trials.
    private const ulong SeedStride = 0xD1B54A32D192ED03;

    private readonly Func<Law, History, Counterexample?> findBreach;

    private Law(string name, Func<Law, History, Counterexample?> findBreach, Func<Network, Network>? change = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = name;
        Change = change;
        this.findBreach = findBreach;
    }

    /// <summary>The claim as a sentence.</summary>
    public string Name { get; }

    /// <summary>For a comparison, how the second model is made from the first.</summary>
    internal Func<Network, Network>? Change { get; }

    // The laws that it joins, if any.
    private Law[] Members { get; init; } = [];

    /// <summary>A claim about every state.</summary>
    public static Law OfState(string name, Func<State, bool> holds) => OfStep(name, step => holds(step.After));

    /// <summary>A claim about every step, the start of the run included.</summary>
    public static Law OfStep(string name, Func<Transition, bool> holds) => Following(name, _ => holds);

    /// <summary>A claim about every run as a whole.</summary>
    public static Law OfRun(string name, Func<History, bool> holds) =>
        new(name, (law, history) => holds(history) ? null : law.BrokenAt(history, history.Steps.Length - 1));

    /// <summary>
    /// A claim about a model and a changed one. Both see the same customers, and their histories are cut at one date.
    /// </summary>
    public static Law OfComparison(string name, Func<Network, Network> change, Func<History, History, bool> holds)
    {
        static double KnownUntil(History history) =>
            double.IsInfinity(history.End.NextDate) ? double.PositiveInfinity : history.Horizon;

        Counterexample? FindBreach(Law law, History first)
        {
            var second = History.Of(first.Trial with { Network = change(first.Trial.Network) });
            var horizon = Math.Min(KnownUntil(first), KnownUntil(second));
            return holds(first.Before(horizon), second.Before(horizon))
                ? null
                : law.BrokenAt(first, first.Steps.Length - 1);
        }

        return new(name, FindBreach, change);
    }

    /// <summary>The claim that all of these hold. A counterexample names the one that does not.</summary>
    public static Law All(params Law[] laws)
    {
        var name =
            laws.Length > MostNamesJoined
                ? Invariant($"All of {laws.Length} laws")
                : string.Join("; ", laws.Select(law => law.Name));
        return new(name, (_, history) => First(laws.Select(law => law.Breach(history)))) { Members = [.. laws] };
    }

    /// <summary>This claim, for those networks alone that meet a condition. Shrinking then keeps to them too.</summary>
    public Law When(Func<Network, bool> applies) =>
        new(Name, (_, history) => applies(history.Trial.Network) ? Breach(history) : null);

    /// <summary>Tries the claim on one trial, and gives null if it holds.</summary>
    public Counterexample? Check(Trial trial)
    {
        ArgumentNullException.ThrowIfNull(trial);
        return Guarded(trial, () => Breach(History.Of(trial)));
    }

    /// <summary>
    /// Tries the claim on random networks, and gives the smallest counterexample that shrinking finds, or null if there
    /// is none.
    /// </summary>
    /// <param name="shape">The networks to try; by default any.</param>
    /// <param name="trials">How many.</param>
    /// <param name="seed">Which. The same seed gives the same search.</param>
    public Counterexample? Refute(NetworkShape? shape = null, int trials = 200, ulong seed = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(trials);
        shape ??= NetworkShape.Any;
        var generator = Generators.Trials(shape).Generator;
        Trial Sample(int i) => generator.Sample(1, new Rnd(seed * SeedStride + (ulong)i), 1)[0];
        if (First(Enumerable.Range(0, trials).Select(Sample).Select(Check)) is not { } found)
            return null;

        // Of several laws, only the one that is broken need be tried on each simpler network.
        return (Array.Find(Members, member => member.Check(found.Trial) is not null) ?? this).Shrink(found, shape);
    }

    /// <summary>The claim as an FsCheck property, for a test suite.</summary>
    public Property ToProperty(NetworkShape? shape = null) =>
        Prop.ForAll(Generators.Trials(shape ?? NetworkShape.Any), trial =>
            Check(trial) is { } found ? false.Label(found.ToString()) : true.ToProperty()
        );

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>
    /// A claim about every step, by a check that is made afresh for each run and so can remember the steps before.
    /// </summary>
    internal static Law Following(string name, Func<Network, Func<Transition, bool>> start) =>
        new(name, (law, history) =>
        {
            var holds = start(history.Trial.Network);
            var passed = history.Steps.TakeWhile(holds).Count();
            return passed < history.Steps.Length ? law.BrokenAt(history, passed) : null;
        });

    private static Counterexample? First(IEnumerable<Counterexample?> attempts) =>
        attempts.FirstOrDefault(found => found is not null);

    private Counterexample? Breach(History history) => Guarded(history.Trial, () => findBreach(this, history));

    private Counterexample BrokenAt(History history, int events) =>
        new(this, history.Trial with { Events = events }, null);

    private Counterexample? Guarded(Trial trial, Func<Counterexample?> check)
    {
        try
        {
            return check();
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            return new(this, trial, e);
        }
    }

    private Counterexample Shrink(Counterexample found, NetworkShape shape)
    {
        // A simpler trial must fail in the same way, or an exception from a model that lacks some node would take over.
        Counterexample? Alike(Trial trial) =>
            Check(trial) is { } again && again.Error?.GetType() == found.Error?.GetType() ? again : null;

        Counterexample? Simpler() =>
            First(Generators.Simpler(found.Trial with { Events = shape.Events }, shape).Select(Alike));

        for (var simpler = Simpler(); simpler is not null; simpler = Simpler())
            found = simpler;
        var shorter = Enumerable.Range(0, found.Trial.Events).Select(events => found.Trial with { Events = events });
        return First(shorter.Select(Alike)) ?? found;
    }
}
