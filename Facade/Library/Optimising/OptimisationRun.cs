namespace PureQueue;

/// <summary>
/// One carrying-out of a search: a rough answer, a sure one, and then its confirmation on fresh runs.
/// </summary>
internal sealed class OptimisationRun(Optimisation search, ExperimentOptions options, CancellationToken cancellation)
{
    private const int MostConfirmations = 4;
    private const int FewestConfirmingRuns = 200;

    // A confirmation keeps every figure of every run, in about so many bytes each.
    private const double BytesForAFigure = 50;
    private const double MostBytesConfirming = 2e8;

    // A search takes about as many runs as this many of its closest calls.
    private const double UsualCloseCalls = 8;

    private readonly SearchSpace space = new(search);
    private double warmUp;
    private long otherRuns;
    private CandidateRuns? runs;
    private Assessor? assessor;

    public OptimisationResult Run()
    {
        var rota = RotaSearch.For(space);
        var start = Rough(space.Experiment.WarmUp ?? WarmUpOf(space.Start), rota);
        if (space.Experiment.WarmUp is null)
            start = Rough(Math.Max(warmUp, WarmUpOf(start)), rota = RotaSearch.For(space));

        for (var attempt = 0; ; attempt++)
        {
            var answer = Refine(start, rota);
            var confirmation = Confirm(answer, ConfirmingRuns(answer), attempt, options, cancellation);
            var missed = space
                .Experiment.Goals.Index()
                .Where(goal => !goal.Item.IsMetBy(confirmation.Scenarios[0]))
                .ToList();
            if (missed.Count == 0 || !assessor!.IsSure(answer) || attempt + 1 == MostConfirmations)
                return Result(answer, confirmation, NextCheaper(answer), []);
            foreach (var (goal, _) in missed)
                assessor.RaiseBar(goal, answer);
            start = answer.Candidate;
        }
    }

    /// <summary>
    /// After a cancellation, the best candidate so far with a few fresh runs; null if none has been tried.
    /// </summary>
    public OptimisationResult? SoFar()
    {
        if (assessor?.Tried.MinBy(each => each.Rank(errors: 1)) is not { } best)
            return null;
        var local = new ExperimentOptions { Engine = options.Engine };
        var confirmation = Confirm(best, assessor.Few, attempt: 0, local, CancellationToken.None, withPrecision: false);
        return Result(
            best,
            confirmation,
            nextCheaper: null,
            ["the search was interrupted, so this is only the best candidate so far"]
        );
    }

    private Seq<int> Rough(double chosenWarmUp, RotaSearch? rota)
    {
        warmUp = chosenWarmUp;
        otherRuns += runs?.Spent ?? 0;
        runs = new(space, warmUp, options, cancellation);
        assessor = new(space, runs, search.MostReplications, rota is { IsWhole: true });
        runs.OnProgress = () =>
            options.Progress?.Report(0.9 * (1 - Math.Exp(-runs.Spent / (UsualCloseCalls * assessor.Most))));
        return rota?.Rough(assessor) ?? new LocalSearch(space, assessor).Rough();
    }

    private Assessment Refine(Seq<int> start, RotaSearch? rota) =>
        rota is { IsWhole: true } ? rota.Refine(assessor!, start) : new LocalSearch(space, assessor!).Refine(start);

    private double WarmUpOf(Seq<int> candidate)
    {
        var pilots = new ExperimentRun(
            space.Experiment.Of(space.ScenarioOf(candidate)),
            options with
            {
                Folder = null,
                Progress = null,
            },
            cancellation
        );
        otherRuns += ExperimentRun.Pilots;
        return pilots.FindWarmUp();
    }

    private int ConfirmingRuns(Assessment answer)
    {
        var fitting = (int)(MostBytesConfirming / (BytesForAFigure * space.Layout.Keys.Length));
        var wanted = Math.Min(
            assessor!.Most,
            Math.Max(FewestConfirmingRuns, assessor.IsSure(answer) ? answer.Runs : 0)
        );
        return Math.Max(space.Experiment.Replications, Math.Min(wanted, fitting));
    }

    /// <summary>
    /// The first confirmation is the experiment that the same seed gives, and each later one has the next seed.
    /// </summary>
    private ExperimentResult Confirm(
        Assessment answer,
        int count,
        int attempt,
        ExperimentOptions where,
        CancellationToken stopping,
        bool withPrecision = true
    )
    {
        var experiment = space
            .Experiment.Of(space.ScenarioOf(answer.Candidate))
            .WithWarmUp(warmUp)
            .WithSeed(unchecked(space.Experiment.Seed + attempt))
            .WithReplications(count);
        experiment = experiment with { Objective = null, Precision = withPrecision ? experiment.Precision : null };
        var folder = where.Folder is { } path ? SearchFolder.OfConfirmation(path, experiment) : null;
        var result = experiment.Run(where with { Folder = folder, Progress = null }, stopping);
        otherRuns += result.Scenarios[0].Replications;
        return result;
    }

    /// <summary>
    /// A rota's levels are lowered together, so one with a single level less is run for the comparison.
    /// </summary>
    private Assessment? NextCheaper(Assessment answer)
    {
        if (!assessor!.IsSure(answer))
            return null;
        Assessment? Dearest() =>
            assessor
                .Tried.Where(each => each.Cost < answer.Cost && !assessor.IsSure(each))
                .MinBy(each => (-each.Cost, each.Shortfall(errors: 0)));

        var lowered = Enumerable
            .Range(0, answer.Candidate.Count)
            .Select(dimension => space.Moved(answer.Candidate, dimension, -1))
            .Where(each => each != answer.Candidate)
            .ToList();
        if (space.IsLessCheaper && lowered.Count > 0 && !assessor.Tried.Any(each => lowered.Contains(each.Candidate)))
            assessor.Judge(lowered[lowered.Count / 2]);
        return Dearest();
    }

    private OptimisationResult Result(
        Assessment answer,
        ExperimentResult confirmation,
        Assessment? nextCheaper,
        string[] warnings
    )
    {
        options.Progress?.Report(1);
        var atTop = space
            .Dimensions.Where(
                (each, i) =>
                    each.Last > 0 && answer.Candidate[i] == each.Last && double.IsFinite(each.Values[each.Last])
            )
            .Select(each => each.Path)
            .ToList();
        string[] limits =
            atTop.Count == 0
                ? []
                :
                [
                    $"{string.Join(", ", atTop.Take(3))}{(atTop.Count > 3 ? " and more" : "")} {(atTop.Count == 1 ? "is" : "are")} at the top of the range, so a wider one may do better",
                ];
        return new(space, confirmation)
        {
            Runs = otherRuns + runs!.Spent,
            Tried = [.. assessor!.Tried],
            NextCheaper = nextCheaper,
            Warnings =
            [
                .. warnings,
                .. limits,
                .. confirmation.Warnings.Union(Caveats.OfAdvice(confirmation.Scenarios[0])),
            ],
        };
    }
}
