using FsCheck;
using FsCheck.Fluent;

namespace PureQueue.Properties;

/// <summary>
/// A named claim about queueing networks, which random trials support or refute. A claim that throws counts as broken.
/// </summary>
public sealed class Law
{
    private const int MostNamesJoined = 3;

    // Null for a law that joins others.
    private readonly Clause? clause;
    private readonly ImmutableArray<Law> joined = [];

    private Law(string name, Clause? clause)
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = name;
        this.clause = clause;
    }

    private Law(string name, IEnumerable<Law> joined)
        : this(name, clause: null) => this.joined = [.. joined];

    /// <summary>The claim as a sentence.</summary>
    public string Name { get; }

    /// <summary>The single laws that it is made of, which may be itself alone.</summary>
    internal IEnumerable<Law> Members => clause is null ? joined : [this];

    /// <summary>What a single law says.</summary>
    internal Clause Clause => clause ?? throw new UnreachableException($"\"{Name}\" joins several laws.");

    /// <summary>A claim about every state.</summary>
    public static Law OfState(string name, Func<State, bool> holds) => OfStep(name, step => holds(step.After));

    /// <summary>A claim about every step, the start of the run included.</summary>
    public static Law OfStep(string name, Func<Transition, bool> holds) => Following(name, _ => holds);

    /// <summary>A claim about every run as a whole.</summary>
    public static Law OfRun(string name, Func<History, bool> holds) =>
        new(name, new Clause(history => Breach.Unless(() => holds(history), history.Steps.Length - 1)));

    /// <summary>
    /// A claim about a model and a changed one. Both see the same customers, and their histories are cut at one date.
    /// </summary>
    public static Law OfComparison(string name, Func<Network, Network> change, Func<History, History, bool> holds) =>
        new(name, Clause.Comparing(history => Pair.OfChange(history, change), holds));

    /// <summary>
    /// A claim about a model and a rival that need have nothing in common with it. A trial's customers come to both, at
    /// the same dates, in the same classes and with the same attributes, and both run until they have gone. They bring
    /// the same work to nodes of the same name, and to the entrances if those have the same service times.
    /// </summary>
    public static Law OfSameCustomers(string name, Func<Network, Network> rival, Func<History, History, bool> holds) =>
        new(name, Clause.Comparing(history => SameCustomers.Run(history, rival), holds) with { Rival = rival });

    /// <summary>The claim that all of these hold. A counterexample names the one that does not.</summary>
    public static Law All(params Law[] laws)
    {
        var name =
            laws.Length > MostNamesJoined
                ? Invariant($"All of {laws.Length} laws")
                : string.Join("; ", laws.Select(law => law.Name));
        return new(name, laws.SelectMany(law => law.Members));
    }

    /// <summary>
    /// This claim, for those networks alone that meet a condition. A search draws others in place of the rest, and
    /// shrinking keeps to them too.
    /// </summary>
    public Law When(Func<Network, bool> applies) =>
        Changed(each =>
            each with
            {
                Applies = trial => applies(trial.Network) && each.Applies(trial),
                MustBeTried = true,
            }
        );

    /// <summary>Tries the claim on one trial, and gives null if it holds or does not apply.</summary>
    public Counterexample? Check(Trial trial)
    {
        ArgumentNullException.ThrowIfNull(trial);
        var history = new Lazy<History>(() => History.Of(trial));
        return Members.Select(law => law.Check(trial, history)).FirstOrDefault(found => found is not null);
    }

    /// <summary>Tries the claim on a family of models, and tells whether it held, on what, or why not.</summary>
    /// <param name="family">The models; by default any.</param>
    /// <param name="trials">How many must meet its conditions. Up to 100 are drawn for each.</param>
    /// <param name="seed">Which. The same seed gives the same search.</param>
    /// <exception cref="ArgumentException">The family gives a model that has errors.</exception>
    public Verdict Test(ModelFamily? family = null, int trials = 200, ulong seed = 0) =>
        new LawSearch(this, family ?? NetworkShape.Any, trials, seed).Judge();

    /// <summary>
    /// Tries the claim on random networks, and gives the smallest counterexample that shrinking finds, or null if there
    /// is none.
    /// </summary>
    /// <param name="shape">The networks to try; by default any.</param>
    /// <param name="trials">How many.</param>
    /// <param name="seed">Which. The same seed gives the same search.</param>
    /// <exception cref="InvalidOperationException">Too few networks meet a condition of <see cref="When"/>.</exception>
    public Counterexample? Refute(NetworkShape? shape = null, int trials = 200, ulong seed = 0) =>
        new LawSearch(this, shape ?? NetworkShape.Any, trials, seed).Refute();

    /// <summary>
    /// The claim as an FsCheck property, for a test suite. It fails if hardly any network meets a condition of
    /// <see cref="When"/>.
    /// </summary>
    public Property ToProperty(NetworkShape? shape = null)
    {
        shape ??= NetworkShape.Any;
        var any = Generators.Trials(shape);
        var applicable =
            from first in any.Generator
            from seed in Gen.Choose(0, int.MaxValue - 1)
            select LawSearch.Applicable(this, first, shape, (ulong)seed);
        var trials = Members.Any(law => law.Clause.MustBeTried) ? Arb.From(applicable, any.Shrinker) : any;
        return Prop.ForAll(trials, trial =>
            Check(trial) is { } found ? false.Label(found.ToString()) : true.ToProperty()
        );
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>
    /// A claim about every step, by a check that is made afresh for each run and so can remember the steps before.
    /// </summary>
    internal static Law Following(string name, Func<Network, Func<Transition, bool>> start) =>
        new(name, new Clause(history => Breach.InSteps(history, start(history.Trial.Network))));

    /// <summary>
    /// This law for the networks that have what it is about. Unlike a user's condition, it does not make
    /// <see cref="Refute"/> fail, so that the whole catalogue can be tried on any shape.
    /// </summary>
    internal Law About(Func<Network, bool> applies) =>
        Changed(each => each with { Applies = trial => each.Applies(trial) && applies(trial.Network) });

    /// <summary>This law for trials without a log, since it expects of the model what a log would decide.</summary>
    internal Law WithoutLog() =>
        Changed(each => each with { Applies = trial => trial.Log is null && each.Applies(trial) });

    /// <summary>Tries a single law on a trial whose history other laws may share.</summary>
    internal Counterexample? Check(Trial trial, Lazy<History> history)
    {
        try
        {
            return Clause.Applies(trial) && Clause.FindBreach(history.Value) is { } breach
                ? new(this, trial with { Events = breach.Events }, null)
                {
                    Reason = breach.Reason,
                    Customer = breach.Customer,
                }
                : null;
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            return new(this, trial, e);
        }
    }

    private Law Changed(Func<Clause, Clause> change) =>
        clause is null ? new(Name, joined.Select(law => law.Changed(change))) : new(Name, change(clause));
}
