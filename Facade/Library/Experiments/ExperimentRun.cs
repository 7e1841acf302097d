namespace PureQueue;

/// <summary>
/// One carrying-out of an experiment. Every decision (the warm-up, when to stop) is taken from whole rounds of
/// replications, so the order in which they finish cannot matter.
/// </summary>
internal sealed class ExperimentRun
{
    public const int Pilots = 5;

    private readonly Experiment experiment;
    private readonly ImmutableArray<ScenarioSetup> setups;
    private readonly ExperimentFolder? folder;
    private readonly Replications replications;
    private readonly List<string> warnings = [];
    private double warmUp;

    public ExperimentRun(Experiment asked, ExperimentOptions options, CancellationToken cancellation)
    {
        experiment = options.Folder is null ? asked : ExperimentFolder.AsBegunIn(options.Folder, asked);
        var first = SetUp(0, options.Engine);
        Footprint.RequireFigures(experiment.Scenarios[0].Network, first.Layout.Periods, experiment.Scenarios.Count);
        setups = [first, .. Scenarios.Skip(1).Select(scenario => SetUp(scenario, options.Engine))];
        experiment = experiment.WithGoalsFor(setups[0].Layout);
        foreach (var scenario in Scenarios)
            Check(scenario, options.Runner);
        folder = options.Folder is { } path ? new(path, experiment, [.. setups.Select(setup => setup.Layout)]) : null;
        replications = new(JobFor, options, folder, cancellation);
        Footprint.RequireRuns((double)experiment.Replications * setups.Length, Footprint.OfRun(first.Layout));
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

    private ScenarioSetup SetUp(int scenario, Engine engine) =>
        new(experiment.Scenarios[scenario].Network, experiment.Stop, experiment.Options, engine, experiment.Measures);

    private void Check(int scenario, Runner runner)
    {
        runner.Check(JobFor(new(scenario, 0)));
        var layout = setups[scenario].Layout;
        var names = experiment.Goals.Select(goal => goal.Figure).Append(experiment.Precision?.Figure).OfType<string>();
        foreach (var name in names)
            layout.Defined(name);
        if (experiment.Objective is { } objective)
            WeightedSum.Parse(objective, experiment.Scenarios[scenario], layout);
    }

    private List<ReplicationKey> Keys(int first, int count) =>
        [
            .. from number in Enumerable.Range(first, count)
            from scenario in Scenarios
            select new ReplicationKey(scenario, number),
        ];

    private ReplicationJob JobFor(ReplicationKey key) =>
        new(setups[key.Scenario], RandomSource.Keyed(experiment.Seed, key.Number), WarmUp: key.IsPilot ? 0 : warmUp)
        {
            Label = experiment.LabelOf(key.Scenario),
        };

    private int Gather(int count)
    {
        replications.Gather(Keys(0, count));
        return count;
    }

    /// <summary>Adds rounds of replications until the precision holds after two in a row.</summary>
    private int GatherUntilPrecise(Precision asked)
    {
        var count = Gather(Math.Clamp(experiment.Replications, 2, asked.MostReplications));
        var precision = asked with
        {
            MostReplications = Math.Clamp(replications.MostThatFit / setups.Length, count, asked.MostReplications),
        };
        var reached = precision.Reached(ScenarioResults(count));
        var isConfirmed = false;
        while (!isConfirmed && count < precision.MostReplications)
        {
            var wasMet = reached <= precision.Share;
            count = Gather(wasMet ? precision.ConfirmingCount(count) : precision.NextCount(count, reached));
            reached = precision.Reached(ScenarioResults(count));
            isConfirmed = wasMet && reached <= precision.Share;
        }

        if (reached > precision.Share)
        {
            var state = double.IsFinite(reached)
                ? Invariant($"it is {reached:G3}")
                : Invariant($"none in {count} runs");
            var missed = Invariant(
                $"the precision {precision.Share} was not reached in {count} replications ({state})"
            );
            var remedy = precision == asked ? "raise --max-replications, or" : $"more would pass {Memory.Limit}, so";
            warnings.Add($"{missed}; {remedy} lengthen the runs");
        }

        return count;
    }

    public double FindWarmUp()
    {
        warmUp = experiment.WarmUp ?? 0;
        if (experiment.WarmUp is not null)
            return warmUp;
        replications.Gather(Keys(-Pilots, Pilots));
        foreach (var scenario in Scenarios)
        {
            var pilots = replications.Of(scenario, -Pilots, Pilots).Select(pilot => pilot.Course!).ToList();
            var population = Enumerable
                .Range(0, CourseRecorder.FineParts)
                .Select(part => pilots.Average(pilot => pilot.Population[part]));
            var share = Mser.Truncation([.. population]);
            warmUp = Math.Max(
                warmUp,
                Figure.Round(
                    share * Math.Min(experiment.Stop.Time, pilots.Min(pilot => pilot.End)),
                    significantDigits: 4
                )
            );
            if (share < Mser.Most)
                continue;
            const string unsettled = "the number present has not settled by half-way, so the warm-up is cut off there";
            warnings.Add($"{experiment.LabelOf(scenario)}{unsettled}; lengthen the runs");
        }

        return warmUp;
    }

    private ImmutableArray<ScenarioResult> ScenarioResults(int count)
    {
        ScenarioResult ResultOf(int scenario, ScenarioResult? first) =>
            new(
                experiment.Scenarios[scenario],
                experiment.Options with
                {
                    WarmUp = warmUp,
                },
                setups[scenario].Layout,
                replications.Of(scenario, 0, count),
                experiment.Average ?? Average.Customers,
                first
            );

        var first = ResultOf(0, first: null);
        return [first, .. Scenarios.Skip(1).Select(scenario => ResultOf(scenario, first))];
    }

    private ExperimentResult Result(int count)
    {
        var scenarios = ScenarioResults(count);
        var caveats = scenarios.SelectMany(
            (scenario, i) => Caveats.Of(scenario).Select(caveat => experiment.LabelOf(i) + caveat)
        );
        var asksQuestion = experiment.Goals.Count > 0 || experiment.Objective is not null;
        var answer = asksQuestion ? GoalAnswer.To(experiment, scenarios, warnings) : null;
        return new(experiment, scenarios, warmUp, [.. warnings, .. caveats], answer);
    }
}
