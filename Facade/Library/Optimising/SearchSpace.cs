using System.Text.RegularExpressions;

namespace PureQueue;

/// <summary>One level of a staffing table.</summary>
/// <param name="Owner">The node or pool that has the table.</param>
/// <param name="Ends">The ends of all its levels.</param>
/// <param name="Index">Which level it is.</param>
internal sealed record TableLevel(string Owner, ImmutableArray<double> Ends, int Index)
{
    public double From => Index == 0 ? 0 : Ends[Index - 1];

    public double To => Ends[Index];

    public bool Covers(double from, double to)
    {
        var start = double.IsFinite(Ends[^1]) ? (from + 1e-9 * to) % Ends[^1] : from;
        return start >= From && start + (to - from) <= To * (1 + 1e-6);
    }
}

/// <summary>
/// The candidates of a search, with their goals and their costs. A candidate is the place of each dimension's value.
/// </summary>
internal sealed partial class SearchSpace
{
    private readonly WeightedSum? objective;
    private readonly ImmutableArray<double> weights;

    /// <exception cref="InputException">A name is bad, or nothing says which candidate is better.</exception>
    public SearchSpace(Optimisation search)
    {
        Dimensions = search.Dimensions;
        if (Dimensions.Count == 0)
            throw new InputException("there is nothing to choose; give --vary PATH=RANGE");
        var asked = search.Experiment;
        Network = asked.Scenarios[0].Network;
        if (asked.Goals.Count == 0 && asked.Objective is null)
            throw new InputException("there is nothing to aim at; give --goal CONDITION, or --minimise EXPRESSION");
        if (
            asked.Objective is null
            && Dimensions.FirstOrDefault(each => !each.IsCapacity && each.Last > 0) is { } other
        )
            throw new InputException(
                $"less {other.Written} is not plainly cheaper; say what is with --minimise or --maximise"
            );

        Start = Dimensions.Select(each => each.IsCapacity ? each.Last : each.Last / 2).ToSeq();
        var first = ScenarioOf(Start);
        Layout = FigureLayout.Of(first.Network, asked.MeasureNames, asked.Options, asked.Stop);
        Experiment = asked.WithGoalsFor(Layout);
        Keys = [.. Experiment.Goals.Select(goal => Layout.Defined(goal.Figure))];
        objective = asked.Objective is { } written ? WeightedSum.Parse(written, first, Layout) : null;
        Levels = [.. Dimensions.Select(LevelOf)];
        weights = Weights(asked.Stop);
    }

    /// <summary>The experiment, with a goal for each item that <c>[*]</c> stands for.</summary>
    public Experiment Experiment { get; }

    public Network Network { get; }

    public Seq<Dimension> Dimensions { get; }

    public FigureLayout Layout { get; }

    /// <summary>The figure of each goal.</summary>
    public ImmutableArray<FigureKey> Keys { get; }

    /// <summary>The most of every capacity, and the middle of any other range.</summary>
    public Seq<int> Start { get; }

    /// <summary>For each dimension, the level of a table that it is, if any.</summary>
    public ImmutableArray<TableLevel?> Levels { get; }

    public bool CountsServerTime => objective is null && Levels.Any(level => level is not null);

    /// <summary>Whether the cost is estimated too.</summary>
    public bool HasFiguresInCost => objective?.Figures.Any() == true;

    /// <summary>Whether less of every number costs less.</summary>
    public bool IsLessCheaper =>
        objective is null || (!HasFiguresInCost && Dimensions.All(each => Sign * objective.WeightOf(each.Path) > 0));

    /// <summary>The figures that a run must give: those asked about, and those that tell how large it is.</summary>
    public IEnumerable<FigureKey> Needed =>
        [
            .. Keys,
            .. Keys.Where(key => key.Period is not null).Select(key => key with { Figure = "arrived" }),
            .. objective?.Figures ?? [],
            .. Network.Nodes.Select(node => new FigureKey(node.Name, null, "served")),
        ];

    /// <summary>What turns the objective into something to make least.</summary>
    public double Sign => Experiment.Objective is { IsMaximised: true } ? -1 : 1;

    /// <exception cref="InputException">The model is invalid with those numbers.</exception>
    public Scenario ScenarioOf(Seq<int> candidate)
    {
        var settings = Dimensions.Zip(candidate, (dimension, index) => dimension.At(index)).ToSeq();
        return new(ModelEditor.Set(Network, settings, option: "--vary"), Settings: settings);
    }

    public double? CostOf(ScenarioResult scenario) =>
        objective is null
            ? scenario
                .Scenario.Settings.Zip(weights, (setting, weight) => weight == 0 ? 0 : setting.Value * weight)
                .Sum()
            : objective.In(scenario);

    /// <summary>A candidate with one number moved by some places, or as far as its range goes.</summary>
    public Seq<int> Moved(Seq<int> candidate, int dimension, int places) =>
        new(
            candidate.Items.SetItem(dimension, Math.Clamp(candidate[dimension] + places, 0, Dimensions[dimension].Last))
        );

    [GeneratedRegex(@"^(?<owner>.+)\.(servers|size)\.counts[\[.](?<index>[0-9]{1,6})\]?$", RegexOptions.IgnoreCase)]
    private static partial Regex LevelPath();

    private TableLevel? LevelOf(Dimension dimension)
    {
        var parts = LevelPath().Match(dimension.Path).Groups;
        var owners = Network
            .Nodes.Select(node => (node.Name, node.Servers))
            .Concat(Network.Pools.Select(pool => (pool.Name, Servers: pool.Size)));
        var owner = owners
            .Where(each => Typed.Same(each.Name, parts["owner"].Value))
            .OrderBy(each => each.Name != parts["owner"].Value)
            .FirstOrDefault();
        var ends = owner.Servers switch
        {
            StaffedServers table => table.Ends,
            ScheduledServers shifts => shifts.ShiftEnds,
            _ => [],
        };
        return ends.IsEmpty
            ? null
            : new(owner.Name, ends, int.Parse(parts["index"].Value, CultureInfo.InvariantCulture));
    }

    /// <summary>
    /// A level counts for as long as it lasts in the longest cycle, and a fixed number for all of that.
    /// </summary>
    private ImmutableArray<double> Weights(Stop stop)
    {
        double CycleOf(TableLevel level) =>
            double.IsFinite(level.Ends[^1])
                ? level.Ends[^1]
                : Math.Max(double.IsFinite(stop.Time) ? stop.Time : 0, level.Ends.SkipLast(1).LastOrDefault(1));

        var longest = Levels.OfType<TableLevel>().Select(CycleOf).DefaultIfEmpty(1).Max();
        double WeightOf(Dimension dimension, TableLevel? level)
        {
            if (level is null)
                return dimension.IsCapacity ? longest : 0;
            return (Math.Min(level.To, CycleOf(level)) - level.From) * longest / CycleOf(level);
        }

        return [.. Dimensions.Zip(Levels, WeightOf)];
    }
}
