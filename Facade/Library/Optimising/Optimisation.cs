namespace PureQueue;

/// <summary>
/// A search for the cheapest settings that meet an experiment's goals, among far more than a grid could run. It is a
/// plan, and its result is the same however and wherever it is run.
/// </summary>
public sealed record Optimisation
{
    internal const int MostDimensions = 1000;

    private Optimisation(Experiment experiment) => Experiment = experiment;

    internal Experiment Experiment { get; }

    internal Seq<Dimension> Dimensions { get; private init; }

    internal int? MostReplications { get; private init; }

    /// <summary>A search in an experiment's model, with its stop, seed, warm-up, goals and objective.</summary>
    /// <param name="experiment">
    /// It has one scenario. Its replications are the fewest with which the answer is confirmed. Without an objective,
    /// the cost is the number of servers, units and places, or with a staffing table the servers' time.
    /// </param>
    public static Optimisation Of(Experiment experiment)
    {
        ArgumentNullException.ThrowIfNull(experiment);
        Require.All(
            Require.That(
                experiment.Scenarios is [{ Settings.Count: 0 }],
                nameof(experiment),
                "must have no sweeps or scenarios; use Varying"
            )
        );
        return new(experiment);
    }

    /// <summary>This search with one more number to choose.</summary>
    /// <param name="path">
    /// Its keys in a model file. <c>[*]</c> stands for every item, each of which is chosen by itself.
    /// </param>
    /// <param name="values">What it may be.</param>
    /// <exception cref="InputException">The path is not in the model.</exception>
    public Optimisation Varying(string path, IEnumerable<double> values)
    {
        var rising = values.Distinct().Order().ToSeq();
        Require.All(
            Require.Name(path),
            Require.Some(rising.Count, nameof(values)),
            Require.That(!rising.Any(double.IsNaN), nameof(values), "must be numbers")
        );
        var network = Experiment.Scenarios[0].Network;
        var added = ModelEditor
            .Items(network, path, option: "--vary")
            .Select(item => new Dimension(item, path, rising));
        var all = Dimensions.Concat(added).ToSeq();
        Require.All(
            Require.That(
                all.DistinctBy(each => each.Path).Count() == all.Count,
                nameof(path),
                $"\"{path}\" is varied twice; list all its values once"
            ),
            Require.That(
                all.Count <= MostDimensions,
                nameof(path),
                "makes more than the limit of 1,000 numbers to choose"
            )
        );
        return this with { Dimensions = all };
    }

    /// <summary>
    /// This search with at most so many runs of a candidate. By default that depends on the size of a run.
    /// </summary>
    public Optimisation WithMaxReplications(int maxReplications) =>
        Require.Valid(
            this with
            {
                MostReplications = maxReplications,
            },
            Require.AtLeast(maxReplications, 2, boundName: "two")
        );

    /// <summary>Searches, and confirms the answer on fresh replications.</summary>
    /// <exception cref="InputException">
    /// A model, a path or a figure's name is bad, or nothing says what is cheaper.
    /// </exception>
    /// <exception cref="SimulationException">The first candidate's runs failed.</exception>
    /// <exception cref="OperationCanceledException">
    /// It was cancelled. Finished runs stay in the folder, if there is one.
    /// </exception>
    public OptimisationResult Run(ExperimentOptions? options = null, CancellationToken cancellation = default) =>
        new OptimisationRun(this, options ?? new(), cancellation).Run();
}

/// <summary>One number to choose.</summary>
/// <param name="Path">Its keys in a model file.</param>
/// <param name="Written">The path as it was given, which may stand for others too.</param>
/// <param name="Values">What it may be, in rising order.</param>
internal sealed record Dimension(string Path, string Written, Seq<double> Values)
{
    public int Last => Values.Count - 1;

    public bool IsCapacity => At(0).IsCapacity;

    public Setting At(int index) => new(Path, Values[index]);
}
