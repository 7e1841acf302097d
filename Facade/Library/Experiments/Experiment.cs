namespace PureQueue;

/// <summary>
/// Replications of a model, or of several scenarios that see the same customers. It is a plan and holds no results, and
/// its results are bit-identical however and wherever it is run. A figure is named like <c>Desk.meanWait</c> or
/// <c>Desk.Urgent.meanWait</c>, or for the whole network like <c>meanTimeInSystem</c>.
/// </summary>
public sealed record Experiment
{
    private const int MostScenarios = 10_000;

    private Experiment(Network network, Stop stop)
    {
        Scenarios = new([new(network)]);
        Stop = stop;
    }

    internal Seq<Scenario> Scenarios { get; private init; }

    internal Stop Stop { get; }

    internal long Seed { get; private init; }

    internal int Replications { get; private init; } = 10;

    /// <summary>The warm-up, or null to find one.</summary>
    internal double? WarmUp { get; private init; } = 0;

    /// <summary>What each replication measures. Its source and its warm-up are set for each.</summary>
    internal SimulationOptions Options { get; init; } = new();

    /// <summary>How replications are averaged; null if nothing was asked.</summary>
    internal Average? Average { get; init; }

    internal Precision? Precision { get; init; }

    internal Seq<Goal> Goals { get; private init; }

    internal Objective? Objective { get; init; }

    internal Seq<Measure> Measures { get; private init; }

    internal IEnumerable<string> MeasureNames => Measures.Select(measure => measure.Name);

    /// <summary>Ten replications of a model, with seed 0 and no warm-up.</summary>
    public static Experiment Of(Network network, Stop stop)
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(stop);
        return new(network, stop);
    }

    /// <summary>
    /// This experiment with so many replications of each scenario. With a precision, it is the number to start from.
    /// </summary>
    public Experiment WithReplications(int replications) =>
        Require.Valid(this with { Replications = replications }, Require.Positive(replications));

    /// <summary>
    /// This experiment with replications added until an interval's half-width is at most a share of its mean, in every
    /// scenario.
    /// </summary>
    /// <param name="precision">That share, such as 0.02.</param>
    /// <param name="figure">The figure; by default the mean wait at every node.</param>
    /// <param name="maxReplications">The number at which to give up, with a warning.</param>
    public Experiment WithPrecision(double precision, string? figure = null, int maxReplications = 10_000) =>
        Require.Valid(
            this with
            {
                Precision = new(precision, figure, maxReplications),
            },
            Require.Positive(precision),
            Require.AtLeast(maxReplications, 2, boundName: "two")
        );

    /// <summary>This experiment with another seed. Different seeds share no replication.</summary>
    public Experiment WithSeed(long seed) => this with { Seed = seed };

    /// <summary>This experiment with the time before a date left out of every figure.</summary>
    public Experiment WithWarmUp(double warmUp) =>
        Require.Valid(
            this with
            {
                WarmUp = warmUp,
            },
            Require.NonNegative(warmUp),
            Require.That(
                warmUp == 0 || warmUp < Stop.Time,
                nameof(warmUp),
                "must be before the time limit, or nothing would be measured"
            )
        );

    /// <summary>
    /// This experiment with its warm-up found by MSER-5, from pilot runs. All scenarios get the longest that any needs.
    /// </summary>
    public Experiment WithAutoWarmUp() => this with { WarmUp = null };

    /// <summary>
    /// This experiment with the figure <c>servedWithin</c>: the share served after waiting no longer than this.
    /// </summary>
    public Experiment WithTargetWait(double targetWait) =>
        Measuring(Options with { TargetWait = Require.Valid(targetWait, Require.NonNegative(targetWait)) });

    /// <summary>This experiment with those who renege within this wait left out of <c>servedWithin</c>.</summary>
    public Experiment WithShortWait(double shortWait) => Measuring(Options with { ShortWait = shortWait });

    /// <summary>
    /// This experiment with the figure <c>completedWithin</c>: the share who complete within this time.
    /// </summary>
    public Experiment WithTargetTimeInSystem(double time) => Measuring(Options with { TargetTimeInSystem = time });

    /// <summary>
    /// This experiment with each node's figures by period too, named like <c>Desk.periods[0].meanWait</c>.
    /// </summary>
    /// <param name="length">The length of a period.</param>
    /// <param name="cycle">A whole number of periods, after which they are folded onto the first ones.</param>
    public Experiment WithPeriods(double length, double? cycle = null) =>
        Measuring(Options with { PeriodLength = length, Cycle = cycle });

    /// <summary>
    /// This experiment with the share of the time at each number present, named like <c>Desk.occupancy[2]</c>.
    /// </summary>
    public Experiment WithOccupancy() => Measuring(Options with { KeepOccupancy = true });

    /// <summary>
    /// This experiment with the share of the time in each state, named like <c>stateProbabilities[2,1]</c>.
    /// </summary>
    public Experiment WithTracker(Tracker? tracker) => Measuring(Options with { Tracker = tracker });

    /// <summary>This experiment with another rule for which visits count after the warm-up.</summary>
    public Experiment WithVisits(Visits visits) => Measuring(Options with { Visits = visits });

    /// <summary>This experiment with another way of making one figure from its replications.</summary>
    public Experiment WithAverage(Average average) =>
        Require.Valid(this with { Average = average }, Require.Defined<Average>(average));

    /// <summary>
    /// This experiment with another limit than 10 million on the customers present in one replication.
    /// </summary>
    public Experiment WithMaxPresent(int maxPresent) =>
        Measuring(Options with { MaxPresent = Require.Valid(maxPresent, Require.Positive(maxPresent)) });

    /// <summary>
    /// This experiment with a figure of your own, read from each finished replication, whose records are then kept.
    /// Null means undefined.
    /// </summary>
    public Experiment WithMeasure(string name, Func<Simulation, double?> measure)
    {
        ArgumentNullException.ThrowIfNull(measure);
        string[] names = [.. FigureLayout.WholeFigures.Select(figure => figure.Key), .. MeasureNames, name];
        Require.All(Require.Name(name) ?? Require.Distinct(names, nameof(name)));
        return this with { Measures = Measures.Append(new(name, measure)).ToSeq() };
    }

    /// <summary>
    /// This experiment with each of its scenarios repeated for each value of a number in the model. Several sweeps make
    /// a grid.
    /// </summary>
    /// <param name="path">
    /// The number's keys in a model file, such as <c>Desk.servers</c> or <c>Desk.service.rate</c>.
    /// </param>
    /// <param name="values">Its values. Infinity stands for <c>infinite</c>.</param>
    /// <exception cref="InputException">The path is not in the model, or a value makes it invalid.</exception>
    public Experiment WithSweep(string path, params double[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        var isNew = Scenarios[0].Settings.All(setting => setting.Path != path);
        var fits = (long)values.Length * Scenarios.Count <= MostScenarios;
        Require.All(
            Require.Name(path)
                ?? Require.That(isNew, nameof(path), $"\"{path}\" is swept twice; list all its values once"),
            Require.Some(values.Length, nameof(values))
                ?? Require.That(fits, nameof(values), "make more than the limit of 10,000 scenarios")
        );
        var grid = from scenario in Scenarios from value in values select scenario.With(new(path, value));
        return this with { Scenarios = grid.ToSeq() };
    }

    /// <summary>
    /// This experiment with one more scenario, which may differ in any way. Nodes and classes are paired by name.
    /// </summary>
    public Experiment WithScenario(string name, Network network)
    {
        ArgumentNullException.ThrowIfNull(network);
        Require.All(Require.Name(name));
        return this with { Scenarios = Scenarios.Append(new(network, name)).ToSeq() };
    }

    /// <summary>
    /// This experiment with a question, in place of any other: of the scenarios whose figure is at least this, which is
    /// the best?
    /// </summary>
    public Experiment WithGoalAtLeast(string figure, double bound) =>
        (this with { Goals = default }).AndGoalAtLeast(figure, bound);

    /// <summary>
    /// This experiment with a question, in place of any other: of the scenarios whose figure is at most this, which is
    /// the best?
    /// </summary>
    public Experiment WithGoalAtMost(string figure, double bound) =>
        (this with { Goals = default }).AndGoalAtMost(figure, bound);

    /// <summary>This experiment with one more goal. All must hold.</summary>
    public Experiment AndGoalAtLeast(string figure, double bound) => And(figure, bound, isAtLeast: true);

    /// <summary>This experiment with one more goal. All must hold.</summary>
    public Experiment AndGoalAtMost(string figure, double bound) => And(figure, bound, isAtLeast: false);

    /// <summary>
    /// This experiment with the best scenario being the one in which a weighted sum of swept paths and figures is
    /// least, such as <c>3*Desk.servers + 20*Desk.rejected</c>. By default it has the fewest servers and places.
    /// </summary>
    public Experiment Minimising(string expression) =>
        Require.Valid(this with { Objective = new(expression, IsMaximised: false) }, Require.Name(expression));

    /// <summary>This experiment with the best scenario being the one in which such a sum is greatest.</summary>
    public Experiment Maximising(string expression) =>
        Require.Valid(this with { Objective = new(expression, IsMaximised: true) }, Require.Name(expression));

    /// <summary>Runs every replication that is not already stored.</summary>
    /// <exception cref="InputException">
    /// A model or a figure's name is bad, or the folder belongs to another experiment.
    /// </exception>
    /// <exception cref="SimulationException">A replication failed.</exception>
    /// <exception cref="OperationCanceledException">
    /// It was cancelled. Finished replications stay in the folder, if there is one.
    /// </exception>
    public ExperimentResult Run(ExperimentOptions? options = null, CancellationToken cancellation = default) =>
        new ExperimentRun(this, options ?? new(), cancellation).Run();

    /// <summary>
    /// Runs one share of the replications into the options' folder, and gives their number. <see cref="Run"/> then
    /// merges the shares.
    /// </summary>
    /// <param name="shard">Which share, counted from 0 or from 1.</param>
    /// <param name="shards">How many there are.</param>
    /// <param name="options">The options, with a folder.</param>
    /// <param name="cancellation">Stops the work.</param>
    public int RunShard(int shard, int shards, ExperimentOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        Require.All(
            Require.Positive(shards)
                ?? Require.That(
                    shard >= 0 && shard <= shards,
                    nameof(shard),
                    Invariant($"must be from 1 to {shards}, or from 0 to {shards - 1}")
                ),
            Require.That(options.Folder is not null, nameof(shard), "needs a folder to fill; give --out"),
            Require.That(
                Precision is null,
                nameof(shard),
                "cannot go with a precision, which needs all results to know when to stop; give --replications"
            )
        );
        return new ExperimentRun(this, options, cancellation).RunShard(shard % shards, shards);
    }

    /// <summary>What stands before a message about a scenario, to tell it from the others.</summary>
    internal string LabelOf(int scenario) => Scenarios.Count > 1 ? $"{Scenarios[scenario].Name}: " : "";

    /// <summary>This experiment with one scenario in place of its own.</summary>
    internal Experiment Of(Scenario scenario) => this with { Scenarios = new([scenario]) };

    /// <summary>This experiment with a goal for each figure that a name with <c>[*]</c> stands for.</summary>
    internal Experiment WithGoalsFor(FigureLayout layout)
    {
        IEnumerable<Goal> Each(Goal goal) =>
            goal.Figure.Contains(ModelEditor.Every, StringComparison.Ordinal) && layout.Find(goal.Figure) is null
                ? layout.Items(goal.Figure).Select(figure => goal with { Figure = figure, Pattern = goal.Figure })
                : [goal];
        return this with { Goals = Goals.SelectMany(Each).ToSeq() };
    }

    internal Experiment Measuring(SimulationOptions options) => this with { Options = options };

    private Experiment And(string figure, double bound, bool isAtLeast)
    {
        Require.All(Require.Name(figure), Require.Finite(bound));
        return this with { Goals = Goals.Append(new(figure, bound, isAtLeast)).ToSeq() };
    }
}
