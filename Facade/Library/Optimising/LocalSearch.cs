namespace PureQueue;

/// <summary>
/// Searches any numbers. It moves each by itself, lets an <see cref="AdditiveModel"/> propose moves of several, and
/// runs those: first with long steps and few runs, and then with single steps and as many runs as each call needs.
/// </summary>
internal sealed class LocalSearch(SearchSpace space, Assessor assessor)
{
    private const int MostSteps = 80;

    // With few numbers each is also moved twice as far, so that one dear server can be swapped for several cheap ones.
    private const int FewDimensions = 12;

    // The model is asked to clear each goal by a little less and a little more, in errors of the probes, since it errs
    // too.
    private static readonly double[] Allowances = [-0.5, 0, 0.5, 1.5];

    public Seq<int> Rough()
    {
        var centre = assessor.Assess(space.Start, assessor.Few);
        var steps = space.Dimensions.Select(each => Math.Max(1, each.Last / 4)).ToArray();
        for (var step = 0; step < MostSteps; step++)
        {
            var probes = Probes(centre, steps);
            var proposals = new AdditiveModel(centre, probes).Proposals([.. centre.Goals.Select(goal => goal.Slack)]);
            var best = proposals
                .Select(proposal => assessor.Assess(proposal.Candidate, centre.Runs))
                .Concat(probes)
                .Prepend(centre)
                .MinBy(each => each.Rank(errors: 0))!;
            if (best.Candidate == centre.Candidate && steps.Max() == 1)
                break;
            if (best.Candidate == centre.Candidate)
                steps = Array.ConvertAll(steps, length => (length + 1) / 2);
            centre = best;
        }

        return centre.Candidate;
    }

    /// <summary>The cheapest candidate near one that surely meets the goals, or else the nearest to doing so.</summary>
    public Assessment Refine(Seq<int> start)
    {
        var best = assessor.Judge(start);
        for (var step = 0; step < MostSteps && Improved(best) is { } better; step++)
            best = better;
        return best;
    }

    private Assessment? Improved(Assessment best)
    {
        var centre = assessor.Assess(best.Candidate, assessor.Part(space.Dimensions.Count <= FewDimensions ? 8 : 32));
        var probes = Probes(centre, [.. space.Dimensions.Select(_ => 1)]);
        var model = new AdditiveModel(centre, probes);
        var known = best.Runs > centre.Runs ? best : centre;
        var shrinking = Math.Sqrt((double)known.Runs / assessor.Most);
        double[] Spare(double allowance) =>
            [
                .. known.Goals.Zip(centre.Goals, (goal, probed) =>
                    goal.Slack - assessor.Sure * shrinking * goal.Error - allowance * probed.Error
                ),
            ];

        var isSure = assessor.IsSure(best);
        var judged = Allowances
            .SelectMany(allowance => model.Proposals(Spare(allowance)))
            .Where(proposal => !isSure || proposal.ExtraCost < 0)
            .OrderBy(proposal => proposal.ExtraCost)
            .DistinctBy(proposal => proposal.Candidate)
            .Select(proposal => assessor.Judge(proposal.Candidate));
        if (judged.FirstOrDefault(each => assessor.IsSure(each) && (!isSure || each.Cost < best.Cost)) is { } sure)
            return sure;
        if (isSure)
            return null;

        // Nothing is sure yet, so any step towards the goals will do. The same runs make that a fair comparison.
        var nearest = judged
            .Select(each => assessor.Assess(each.Candidate, centre.Runs))
            .Concat(probes)
            .MinBy(each => each.Rank(assessor.Sure));
        return nearest?.Shortfall(assessor.Sure) < centre.Shortfall(assessor.Sure)
            ? assessor.Judge(nearest.Candidate)
            : null;
    }

    private List<Assessment> Probes(Assessment centre, int[] steps)
    {
        int[] multiples = space.Dimensions.Count <= FewDimensions ? [-1, 1, -2, 2] : [-1, 1];
        var moved =
            from dimension in Enumerable.Range(0, steps.Length)
            from multiple in multiples
            select space.Moved(centre.Candidate, dimension, multiple * steps[dimension]);
        return
        [
            .. moved
                .Distinct()
                .Where(candidate => candidate != centre.Candidate)
                .Select(candidate => assessor.Assess(candidate, centre.Runs)),
        ];
    }
}
