using System.Text;

namespace PureQueue.Properties;

/// <summary>A trial on which a law is broken.</summary>
public sealed class Counterexample
{
    private const int MostLinesShown = 400;

    internal Counterexample(Law law, Trial trial, Exception? error)
    {
        Law = law;
        Trial = trial;
        Error = error;
        Uncut = trial.Events;
    }

    /// <summary>The law.</summary>
    public Law Law { get; }

    /// <summary>The model, the seed, and the number of events up to the breach.</summary>
    public Trial Trial { get; }

    /// <summary>What the law or the run threw, if that is how it failed.</summary>
    public Exception? Error { get; }

    /// <summary>
    /// The step, customer or figure that broke it. A law about whole runs tells that by <see cref="Expect"/>.
    /// </summary>
    public string? Reason { get; internal init; }

    /// <summary>The id of the customer who broke it, or whose step did.</summary>
    public long? Customer { get; internal init; }

    /// <summary>Whether the run may go otherwise with another seed.</summary>
    public bool NeedsSeed { get; private set; } = true;

    /// <summary>The events that the trial was allowed before it was cut at the breach.</summary>
    internal int Uncut { get; init; }

    /// <summary>Whether it is the mean of many runs that breaks a <see cref="Claim"/>, and not this one.</summary>
    internal bool IsOfMeans { get; init; }

    /// <summary>The runs that the law looked at, unless it threw.</summary>
    internal History[] Runs => Error is null ? Law.Clause.RunsOf(Trial) : [];

    internal bool HasTies => Runs.Any(run => run.HasTies);

    /// <summary>
    /// A run that this model could have had and that breaks the law too, as a model that needs no seed: the fewest
    /// customers found, with round, fixed times. It is null if none is found.
    /// </summary>
    public Counterexample? WithFixedTimes()
    {
        if (IsOfMeans)
            return null;
        var found = Trial.Log is null ? new FixedRun(this).Find() : Again(Trial);
        if (found is null || !FixedRun.IsSeedless(found))
            return null;
        found.NeedsSeed = false;
        return found;
    }

    /// <summary>Writes the model as a file that <c>pureq run</c> accepts. It appears whole or not at all.</summary>
    /// <exception cref="InputException">The path cannot be written, or the model has functions.</exception>
    /// <exception cref="InvalidOperationException">The trial has a log, which only a trace can hold.</exception>
    public void SaveModel(string path)
    {
        if (Trial.Log is not null)
            throw new InvalidOperationException("A model cannot hold this counterexample's log; use SaveTrace.");
        ModelFile.Write(Trial.Network, path);
    }

    /// <summary>Writes the run up to the breach as a trace that <c>pureq replay</c> accepts.</summary>
    public void SaveTrace(string path)
    {
        using var trace = new TraceFile(path);
        var run = new Simulation(Trial.Network, Trial.Options, trace);
        try
        {
            for (var i = 0; i < Trial.Events && double.IsFinite(run.State.NextDate); i++)
                run.Step();
        }
        catch (SimulationException) when (Error is SimulationException)
        {
            // The failure is the breach, and the trace leads up to it.
        }

        trace.Finish();
    }

    /// <summary>
    /// The run up to the breach as a page that plays it, and follows the customer who broke the law. The two runs of a
    /// comparison play side by side.
    /// </summary>
    public Animation Animate()
    {
        static Animation Of(IReadOnlyList<Transition> steps) => Animation.Of(steps[0].Before, steps);

        var runs = Runs;
        var animation = Of(runs.Length > 0 ? runs[0].Steps : StepsUntilError()).WithTitle($"Refuted: {Law.Name}");
        if (runs is [_, var other])
            animation = animation.Beside(
                Of(other.Steps).WithTitle(Law.Clause.Rival is null ? "The changed model" : "The rival")
            );
        return Customer is { } id ? animation.Following(id) : animation;
    }

    /// <summary>
    /// The law, what broke it, the model as a file, any seed and log, and the events up to the breach.
    /// </summary>
    public override string ToString()
    {
        var text = new StringBuilder($"Refuted: {Law.Name}\n");
        if (Error is not null)
            text.Append(CultureInfo.InvariantCulture, $"It threw {Error.GetType().Name}: {Error.Message}\n");
        if (Reason is not null)
            text.Append(CultureInfo.InvariantCulture, $"Broken by: {Reason}\n");
        text.Append("Model:\n").Append(Model());
        if (IsOfMeans)
            return text.ToString();

        if (NeedsSeed)
            text.Append(
                CultureInfo.InvariantCulture,
                $"Seed: {Trial.Source.Seed}{(Trial.Source.IsCiw ? " (--compat ciw)" : "")}\n"
            );
        if (NeedsSeed && Trial.Source.Replication != 0)
            text.Append(CultureInfo.InvariantCulture, $"Replication: {Trial.Source.Replication}\n");
        if (Trial.Log is { } log)
            AppendLines(text, "Log:", () => log.Customers.Select(Describe));
        var isRival = Law.Clause.Rival is not null && Error is null;
        AppendLines(text, "Events:", () => isRival ? Law.Clause.RunsOf(Trial)[0].Steps : History.Unfold(Trial));
        if (Law.Clause.Compare is not null)
            AppendLines(text, isRival ? "Events in the rival:" : "Events in the changed model:", () =>
                Law.Clause.RunsOf(Trial)[1].Steps
            );
        return text.ToString();
    }

    /// <summary>
    /// The counterexample on another trial, if that fails in the same way. Otherwise an exception from a model that
    /// lacks some node would take over.
    /// </summary>
    internal Counterexample? Again(Trial trial) =>
        Law.Check(trial) is { } again && again.Error?.GetType() == Error?.GetType() ? again : null;

    internal Counterexample CutFrom(int events) =>
        new(Law, Trial, Error)
        {
            Reason = Reason,
            Customer = Customer,
            Uncut = events,
        };

    private static string Describe(LoggedCustomer customer)
    {
        var visits = customer.Visits.Select(visit =>
            visit.Service is null ? visit.Node : Invariant($"{visit.Node} for {visit.Service}")
        );
        var attributes = customer.Attributes?.Select(pair => Invariant($"{pair.Key} = {pair.Value}")) ?? [];
        return Invariant($"t = {customer.Arrival}: {string.Join(", ", [customer.Class, .. attributes, .. visits])}");
    }

    private static void AppendLines(StringBuilder text, string heading, Func<IEnumerable<object>> lines)
    {
        text.Append(heading).Append('\n');
        var last = new Queue<object>();
        try
        {
            foreach (var (index, line) in lines().Index())
            {
                last.Enqueue(line);
                if (index == MostLinesShown)
                    text.Append("  ...\n");
                if (index >= MostLinesShown)
                    last.Dequeue();
            }
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            last.Enqueue($"then: {e.Message}");
        }

        foreach (var line in last)
            text.Append("  ").Append(line).Append('\n');
    }

    private List<Transition> StepsUntilError()
    {
        var steps = new List<Transition>();
        try
        {
            foreach (var step in History.Unfold(Trial))
                steps.Add(step);
        }
        catch (Exception e) when (steps.Count > 0 && e.GetType() == Error?.GetType())
        {
            // The failure is the breach, and the steps lead up to it.
        }

        return steps;
    }

    private string Model()
    {
        try
        {
            return ModelFile.ToJson(Trial.Network);
        }
        catch (InputException)
        {
            return $"{Trial.Network}\n";
        }
    }
}
