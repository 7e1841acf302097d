using MathNet.Numerics.Distributions;

namespace PureQueue;

/// <summary>
/// Runs candidates, all on the same customers, and remembers what it has seen. It decides how many runs a question
/// needs from the runs alone, so a search does not depend on the machine.
/// </summary>
internal sealed class Assessor
{
    private const int FewestRuns = 16;
    private const int MostRunsByDefault = 20_000;

    // About a second or two of one core. A rota's levels are settled together, in far fewer looks, so it may have more.
    private const double VisitsForACloseCall = 2e7;
    private const double VisitsForARota = 5e7;

    // A run costs as much as this many visits, and each period of each node so many more.
    private const int VisitsForARun = 300;
    private const int VisitsForAPeriod = 40;

    private readonly SearchSpace space;
    private readonly CandidateRuns runs;
    private readonly Dictionary<(Seq<int> Candidate, int Runs), Assessment> seen = [];
    private readonly double[] raisedBars;

    public Assessor(SearchSpace space, CandidateRuns runs, int? mostRuns, bool isRota)
    {
        this.space = space;
        this.runs = runs;
        raisedBars = new double[space.Keys.Length];
        var pilot = runs.Of(space.Start, Math.Min(FewestRuns, mostRuns ?? FewestRuns));
        var nodes = space.Network.Nodes;
        var size =
            nodes.Sum(node => pilot.Of(node.Name, "served")!.Mean)
            + VisitsForARun
            + VisitsForAPeriod * space.Layout.Periods * nodes.Length;
        Most = mostRuns
            ?? (int)
                Math.Clamp((isRota ? VisitsForARota : VisitsForACloseCall) / size, 4 * FewestRuns, MostRunsByDefault);
        Sure = Math.Max(2.3, Normal.InvCDF(0, 1, 1 - 0.025 / Math.Sqrt(Math.Max(1, space.Keys.Length))));
    }

    /// <summary>The runs of the closest calls.</summary>
    public int Most { get; }

    /// <summary>The runs of a first look.</summary>
    public int Few => Part(64);

    /// <summary>By how many standard errors a candidate must clear each goal. It grows with their number.</summary>
    public double Sure { get; }

    /// <summary>The most that is known of each candidate.</summary>
    public IEnumerable<Assessment> Tried =>
        seen.Values.GroupBy(each => each.Candidate).Select(looks => looks.MaxBy(each => each.Runs)!);

    /// <summary>One of so many parts of the most runs, but enough to tell an error by.</summary>
    public int Part(int parts) => Math.Min(Most, Math.Max(FewestRuns, Most / parts));

    public Assessment Assess(Seq<int> candidate, int count)
    {
        if (!seen.TryGetValue((candidate, count), out var assessment))
        {
            assessment = Afresh(candidate, count);
            seen[(candidate, count)] = assessment;
        }

        return assessment with
        {
            Goals = [.. assessment.Goals.Zip(raisedBars, (goal, bar) => goal with { Slack = goal.Slack - bar })],
        };
    }

    public bool IsSure(Assessment assessment) => assessment.Shortfall(Sure) == 0 && double.IsFinite(assessment.Cost);

    /// <summary>
    /// Runs a candidate ever more often, until it plainly meets every goal, or could hardly clear one even with the
    /// most runs. A cost that is estimated comes from the same runs for all candidates.
    /// </summary>
    public Assessment Judge(Seq<int> candidate)
    {
        var assessment = Assess(candidate, Few);
        foreach (var count in new[] { Part(16), Part(4), Most })
        {
            var shrinking = Math.Sqrt((double)assessment.Runs / Most);
            if (
                assessment.Goals.Any(goal =>
                    goal.Shortfall(Sure * shrinking - 2.5) > 0 && goal.Estimate?.IsUnseen != true
                )
            )
                return assessment;
            if (assessment.Shortfall(Sure + 1.5) > 0)
                assessment = Assess(candidate, count);
        }

        return space.HasFiguresInCost ? assessment with { Cost = Assess(candidate, Part(4)).Cost } : assessment;
    }

    /// <summary>Asks more of a goal than an answer had, since fresh runs showed that to be too little.</summary>
    public void RaiseBar(int goal, Assessment answer) =>
        raisedBars[goal] +=
            Math.Max(0, answer.Goals[goal].Slack - Sure * answer.Goals[goal].Error) + answer.Goals[goal].Error + 1e-12;

    /// <summary>A candidate that is invalid, or whose runs fail, meets nothing.</summary>
    private Assessment Afresh(Seq<int> candidate, int count)
    {
        if (runs.IfTheyWork(candidate, count) is not { } scenario)
            return new(candidate, count, double.PositiveInfinity, [.. space.Keys.Select(_ => Standing.Unknown)]);

        // No number of runs rules out an event that none has had.
        var goals = space
            .Experiment.Goals.Select(goal => Standing.Of(goal, scenario))
            .Select(goal => count == Most && goal.Estimate is { IsUnseen: true } ? goal with { Error = 0 } : goal);
        return new(candidate, count, space.Sign * space.CostOf(scenario) ?? double.PositiveInfinity, [.. goals]);
    }
}
