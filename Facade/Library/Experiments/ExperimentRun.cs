namespace PureQueue;

/// <summary>
/// One carrying-out of an experiment. Every decision (the warm-up, when to stop) is taken from whole rounds of
/// replications, so the order in which they finish cannot matter.
/// </summary>
internal sealed class ExperimentRun
{
    private const int Pilots = 5;

    private readonly Experiment experiment;
    private readonly ImmutableArray<FigureLayout> layouts;
    private readonly ExperimentFolder? folder;
    private readonly Replications replications;
    private readonly List<string> warnings = [];
    private double warmUp;

    public ExperimentRun(Experiment experiment, ExperimentOptions options, CancellationToken cancellation)
    {
        this.experiment = experiment;
        layouts =
        [
            .. experiment.Scenarios.Select(scenario => new FigureLayout(scenario.Network, experiment.MeasureNames)),
        ];
        foreach (var scenario in Scenarios)
            Check(scenario, options.Runner);
        folder = options.Folder is { } path ? new(path, experiment, layouts) : null;
        replications = new(JobFor, options, folder, cancellation);
    }

    private IEnumerable<int> Scenarios => Enumerable.Range(0, experiment.Scenarios.Count);

    public ExperimentResult Run()
    {
        FindWarmUp();
        var count = experiment.Precision is { } precision
            ? GatherUntilPrecise(precision)
            : Gather(experiment.Replications);
        var result = Result(count);
        folder?.WriteTable(result);
        return result;
    }

    /// <summary>Runs one share of the replications, and gives their number.</summary>
    public int RunShard(int shard, int shards)
    {
        FindWarmUp();
        var share = Keys(0, experiment.Replications)
            .Where(key => ((long)key.Number + key.Scenario) % shards == shard)
            .ToList();
        replications.Gather(share);
        return share.Count;
    }

    /// <summary>
    /// The results of the replications that every scenario has finished without a gap; null if there is none.
    /// </summary>
    public ExperimentResult? SoFar()
    {
        var count = 0;
        while (Keys(count, 1).All(replications.Has))
            count++;
        return count > 0 ? Result(count) : null;
    }

    private void Check(int scenario, Runner runner)
    {
        runner.Check(JobFor(new(scenario, 0)));
        var errors = experiment.Scenarios[scenario].Network.Check().Where(problem => !problem.IsWarning).ToList();
        if (errors.Count > 0)
            throw new InputException(errors);
        foreach (var name in new[] { experiment.Goal?.Figure, experiment.Precision?.Figure }.OfType<string>())
        {
            var key = layouts[scenario].Find(name) ?? throw new InputException(layouts[scenario].Unknown(name));
            if (key.Figure == "servedWithin" && experiment.TargetWait is null)
                throw new InputException($"{name} needs a target wait; give --within");
        }
    }

    private List<ReplicationKey> Keys(int first, int count) =>
        [
            .. from number in Enumerable.Range(first, count)
            from scenario in Scenarios
            select new ReplicationKey(scenario, number),
        ];

    private ReplicationJob JobFor(ReplicationKey key) =>
        new(experiment.Scenarios[key.Scenario].Network, experiment.Stop, experiment.Seed, key.Number)
        {
            WarmUp = key.IsPilot ? 0 : warmUp,
            TargetWait = experiment.TargetWait,
            MaxPresent = experiment.MaxPresent,
            Measures = experiment.Measures,
            Label = experiment.LabelOf(key.Scenario),
        };

    private int Gather(int count)
    {
        replications.Gather(Keys(0, count));
        return count;
    }

    private int GatherUntilPrecise(Precision precision)
    {
        var count = Gather(Math.Clamp(experiment.Replications, 2, precision.MostReplications));
        var reached = WorstPrecision(precision, count);
        while (reached > precision.Share && count < precision.MostReplications)
        {
            count = Gather(precision.NextCount(count, reached));
            reached = WorstPrecision(precision, count);
        }

        if (reached > precision.Share)
        {
            var missed = Invariant(
                $"the precision {precision.Share} was not reached in {count} replications (it is {reached:G3})"
            );
            warnings.Add($"{missed}; raise --max-replications, or lengthen the runs");
        }

        return count;
    }

    /// <summary>
    /// The widest half-width, as a share of its mean, among the figures of a precision in all scenarios.
    /// </summary>
    private double WorstPrecision(Precision precision, int count)
    {
        var shares =
            from scenario in ScenarioResults(count)
            from key in precision.FiguresIn(scenario.Layout)
            select scenario.Of(key)?.RelativeHalfWidth ?? 0;
        return shares.Max();
    }

    private void FindWarmUp()
    {
        warmUp = experiment.WarmUp ?? 0;
        if (experiment.WarmUp is not null)
            return;
        replications.Gather(Keys(-Pilots, Pilots));
        foreach (var scenario in Scenarios)
        {
            var pilots = replications.Of(scenario, -Pilots, Pilots).Select(pilot => pilot.Course!).ToList();
            var population = Enumerable
                .Range(0, CourseRecorder.FineParts)
                .Select(part => pilots.Average(pilot => pilot.Population[part]));
            var share = Mser.Truncation([.. population]);
            warmUp = Math.Max(warmUp, Figure.Round(share * pilots.Min(pilot => pilot.End), significantDigits: 4));
            if (share < Mser.Most)
                continue;
            const string unsettled = "the number present has not settled by half-way, so the warm-up is cut off there";
            warnings.Add($"{experiment.LabelOf(scenario)}{unsettled}; lengthen the runs");
        }
    }

    private ImmutableArray<ScenarioResult> ScenarioResults(int count)
    {
        ScenarioResult ResultOf(int scenario, ScenarioResult? first) =>
            new(experiment.Scenarios[scenario], layouts[scenario], replications.Of(scenario, 0, count), first);

        var first = ResultOf(0, first: null);
        return [first, .. Scenarios.Skip(1).Select(scenario => ResultOf(scenario, first))];
    }

    private ExperimentResult Result(int count)
    {
        var scenarios = ScenarioResults(count);
        var caveats = scenarios.SelectMany(
            (scenario, i) => Caveats.Of(scenario).Select(caveat => experiment.LabelOf(i) + caveat)
        );
        var answer = experiment.Goal is { } goal ? GoalAnswer.To(goal, scenarios, experiment.TargetWait) : null;
        return new(experiment, scenarios, warmUp, [.. warnings, .. caveats], answer);
    }
}
