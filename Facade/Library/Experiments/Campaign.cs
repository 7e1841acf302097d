using System.Threading.Channels;

namespace PureQueue;

/// <summary>
/// One carrying-out of an experiment. Every result is filed under its scenario and number, and every decision (the
/// warm-up, when to stop) is taken from whole rounds, so the order in which replications finish cannot matter.
/// </summary>
internal sealed class Campaign
{
    private const int Pilots = 5;

    private readonly Experiment plan;
    private readonly ExperimentOptions options;
    private readonly CancellationToken cancellation;
    private readonly ImmutableArray<FigureLayout> layouts;
    private readonly ExperimentFolder? folder;
    private readonly Dictionary<(int Scenario, int Number), Replication> finished = [];
    private readonly List<string> warnings = [];
    private double warmUp;

    public Campaign(Experiment plan, ExperimentOptions options, CancellationToken cancellation)
    {
        (this.plan, this.options, this.cancellation) = (plan, options, cancellation);
        layouts =
        [
            .. plan.Scenarios.Select(scenario => new FigureLayout(
                scenario.Network,
                plan.Measures.Select(measure => measure.Name)
            )),
        ];
        foreach (var (index, scenario) in plan.Scenarios.Index())
        {
            options.Runner.Check(JobFor(index, 0));
            if (scenario.Network.Check().Where(problem => !problem.IsWarning).ToList() is { Count: > 0 } errors)
                throw new InputException(errors);
            foreach (var name in new[] { plan.Goal?.Figure, plan.Precision?.Figure }.OfType<string>())
            {
                var key = layouts[index].Find(name) ?? throw new InputException(layouts[index].Unknown(name));
                if (key.Figure == "servedWithin" && plan.TargetWait is null)
                    throw new InputException($"{name} needs a target wait; give --within");
            }
        }

        folder = options.Folder is { } path ? new(path, plan) : null;
    }

    /// <summary>The results of the replications that every scenario has finished without a gap; null if there is none.</summary>
    public ExperimentResult? SoFar() =>
        Enumerable
            .Range(0, int.MaxValue)
            .First(number => Scenarios.Any(scenario => !finished.ContainsKey((scenario, number))))
            is > 0
                and var count
            ? Result(count)
            : null;

    public ExperimentResult Run()
    {
        FindWarmUp();
        var count = plan.Precision is var (_, _, cap) ? Math.Clamp(plan.Replications, 2, cap) : plan.Replications;
        for (
            Gather(Everything(0, count));
            plan.Precision is var (wanted, figure, most) && Widest(count, figure) is var widest && widest > wanted;
            Gather(Everything(0, count))
        )
        {
            if (count == most)
            {
                warnings.Add(
                    Invariant(
                        $"the precision {wanted} was not reached in {most} replications (it is {widest:G3}); raise --max-replications, or lengthen the runs"
                    )
                );
                break;
            }

            // The half-width falls with the root of the count. Doubling at most keeps a noisy early guess from overshooting.
            count = (int)
                Math.Min(
                    most,
                    Math.Clamp(Math.Ceiling(count * Math.Pow(widest / wanted, 2)), count + 2.0, count * 2.0)
                );
        }

        var result = Result(count);
        folder?.WriteTable(result);
        return result;
    }

    public int RunShard(int shard, int shards)
    {
        FindWarmUp();
        var share = Everything(0, plan.Replications)
            .Where(key => ((long)key.Number + key.Scenario) % shards == shard)
            .ToList();
        Gather(share);
        return share.Count;
    }

    private IEnumerable<int> Scenarios => Enumerable.Range(0, plan.Scenarios.Count);

    private List<(int Scenario, int Number)> Everything(int from, int count) =>
        [.. Enumerable.Range(from, count).SelectMany(number => Scenarios.Select(scenario => (scenario, number)))];

    private Job JobFor(int scenario, int number) =>
        new(
            plan.Scenarios[scenario].Network,
            plan.Stop,
            plan.Seed,
            number,
            number < 0 ? 0 : warmUp,
            plan.TargetWait,
            plan.MaxPresent,
            plan.Measures
        );

    private ExperimentResult Result(int count) =>
        new(
            plan,
            layouts,
            [
                .. Scenarios.Select(scenario =>
                    Enumerable.Range(0, count).Select(number => finished[(scenario, number)]).ToImmutableArray()
                ),
            ],
            warmUp,
            warnings
        );

    /// <summary>The widest relative half-width of the chosen figure, or of every node's mean wait, in any scenario.</summary>
    private double Widest(int count, string? figure) =>
        Scenarios
            .SelectMany(scenario =>
                from key in figure is null
                    ? layouts[scenario].Keys.Where(key => key is { Node: not null, Class: null, Figure: "meanWait" })
                    : [layouts[scenario].Find(figure)!.Value]
                let position = layouts[scenario].Find(key)!.Value
                let estimate = Estimate.Of(
                    Enumerable.Range(0, count).Select(number => finished[(scenario, number)].Values[position])
                )
                select estimate is null or { HalfWidth: 0 }
                    ? 0
                    : estimate.HalfWidth / Math.Abs(estimate.Mean) ?? double.PositiveInfinity
            )
            .Max();

    private void FindWarmUp()
    {
        warmUp = plan.WarmUp ?? 0;
        if (plan.WarmUp is not null)
            return;
        Gather(Everything(-Pilots, Pilots));
        foreach (var scenario in Scenarios)
        {
            var pilots = Enumerable
                .Range(-Pilots, Pilots)
                .Select(number => finished[(scenario, number)].Course!)
                .ToList();
            var share = Mser.Truncation([
                .. Enumerable
                    .Range(0, CourseRecorder.FineParts)
                    .Select(part => pilots.Average(pilot => pilot.Population[part])),
            ]);
            warmUp = Math.Max(
                warmUp,
                double.Parse(Invariant($"{share * pilots.Min(pilot => pilot.End):G4}"), CultureInfo.InvariantCulture)
            );
            if (share >= Mser.Most)
                warnings.Add(
                    $"{ExperimentResult.Label(plan, scenario)}the number present has not settled by half-way, so the warm-up is cut off there; lengthen the runs"
                );
        }
    }

    private void Gather(List<(int Scenario, int Number)> keys) =>
        Task.Run(() => GatherAsync(keys)).GetAwaiter().GetResult();

    private async Task GatherAsync(List<(int Scenario, int Number)> keys)
    {
        using var abort = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var ended = Channel.CreateUnbounded<((int Scenario, int Number) Key, Task<Replication> Task)>();
        var waiting = new Queue<(int Scenario, int Number)>(keys.Where(key => !finished.ContainsKey(key)));
        var running = 0;
        try
        {
            while (waiting.Count + running > 0)
            {
                cancellation.ThrowIfCancellationRequested();
                if (waiting.Count > 0 && running < Math.Max(1, options.Runner.Capacity))
                {
                    var next = waiting.Dequeue();
                    running++;
                    _ = ObtainAsync(next, abort.Token)
                        .ContinueWith(
                            task => ended.Writer.TryWrite((next, task)),
                            CancellationToken.None,
                            TaskContinuationOptions.ExecuteSynchronously,
                            TaskScheduler.Default
                        );
                    continue;
                }

                var (key, task) = await ended.Reader.ReadAsync(CancellationToken.None);
                running--;
                finished[key] = await task;
                options.Progress?.Report(1 - (double)(waiting.Count + running) / keys.Count);
            }
        }
        finally
        {
            // Nothing may still be running, or writing to the folder, once the caller has its answer.
            await abort.CancelAsync();
            for (; running > 0; running--)
                await ended.Reader.ReadAsync(CancellationToken.None);
        }
    }

    private async Task<Replication> ObtainAsync((int Scenario, int Number) key, CancellationToken abort)
    {
        if (folder?.Read(key) is { } stored && stored.Values.Length == layouts[key.Scenario].Keys.Length)
            return stored;
        try
        {
            var replication = await options.Runner.RunAsync(JobFor(key.Scenario, key.Number), abort);
            folder?.Write(key, replication);
            return replication;
        }
        catch (SimulationException e)
        {
            throw new SimulationException(
                Invariant($"{ExperimentResult.Label(plan, key.Scenario)}replication {key.Number}: {e.Message}")
            );
        }
    }
}
