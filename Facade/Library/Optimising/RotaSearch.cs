namespace PureQueue;

/// <summary>
/// Staffs a table whose periods have goals of their own. Each level answers to the goals of the periods that it covers,
/// so one look at a candidate tells every level which way to go, as in Feldman, Mandelbaum, Massey and Whitt's
/// iterative staffing. Levels are then lowered in turn, every other one at a time, since each affects its neighbours.
/// </summary>
internal sealed class RotaSearch
{
    private const int MostRoughSteps = 24;
    private const int MostRounds = 12;

    // A level that misses by so many standard errors is not tried again with more runs.
    private const double Hopeless = 2.5;

    private readonly SearchSpace space;
    private readonly ILookup<int?, int> goalsOf;

    // For each level, the highest place that is known to miss.
    private readonly int[] missing;

    private RotaSearch(SearchSpace space, ILookup<int?, int> goalsOf)
    {
        this.space = space;
        this.goalsOf = goalsOf;
        missing = [.. space.Dimensions.Select(_ => -1)];
    }

    /// <summary>
    /// Whether every goal is some level's, and every dimension has one, so that no other search is needed.
    /// </summary>
    public bool IsWhole => !goalsOf.Contains(null) && Levels.Count() == space.Dimensions.Count;

    private IEnumerable<int> Levels =>
        Enumerable.Range(0, space.Dimensions.Count).Where(level => goalsOf.Contains(level));

    /// <summary>
    /// The search, if most dimensions are levels with goals of their own, and less of each costs less.
    /// </summary>
    public static RotaSearch? For(SearchSpace space)
    {
        var isOneTable = space.Levels.OfType<TableLevel>().DistinctBy(level => level.Owner).Count() == 1;
        int? LevelOf(FigureKey key)
        {
            var length = space.Layout.PeriodLength;
            var covering = space
                .Levels.Index()
                .Where(each =>
                    each.Item is { } level
                    && key.Period is { } period
                    && (isOneTable || level.Owner == key.Node)
                    && level.Covers(period * length, (period + 1) * length)
                );
            return covering.Select(each => (int?)each.Index).FirstOrDefault();
        }

        var search = new RotaSearch(space, space.Keys.Index().ToLookup(goal => LevelOf(goal.Item), goal => goal.Index));
        return space.IsLessCheaper && search.Levels.Count() > Math.Max(1, space.Dimensions.Count / 2) ? search : null;
    }

    /// <summary>
    /// Every level goes down while it meets its goals and up while it does not, by steps that halve as it turns.
    /// </summary>
    public Seq<int> Rough(Assessor assessor)
    {
        var candidate = space.Start;
        var steps = space.Dimensions.Select(each => -Math.Max(1, each.Last / 2)).ToArray();
        var hasTurned = new bool[steps.Length];
        for (var look = 0; look < MostRoughSteps && !Levels.All(level => hasTurned[level]); look++)
        {
            var assessment = assessor.Assess(candidate, assessor.Few);
            foreach (var level in Levels)
            {
                var direction = Meets(assessment, level, errors: 0) ? -1 : 1;
                var size = Math.Abs(steps[level]);
                var isTurn = direction != Math.Sign(steps[level]);
                var moved = space.Moved(candidate, level, direction * (isTurn ? (size + 1) / 2 : size));
                hasTurned[level] |= (isTurn && size == 1) || moved == candidate;
                steps[level] = direction * (isTurn ? (size + 1) / 2 : size);
                candidate = moved;
            }
        }

        return Settle(assessor, candidate, assessor.Part(16), errors: 0).Candidate;
    }

    /// <summary>
    /// The lowest levels near a candidate that surely meet their goals, or as near to that as the ranges allow.
    /// </summary>
    public Assessment Refine(Assessor assessor, Seq<int> candidate) =>
        Settle(assessor, candidate, assessor.Most, assessor.Sure);

    private bool Meets(Assessment assessment, int level, double errors) =>
        goalsOf[level].All(goal => assessment.Goals[goal].Shortfall(errors) == 0);

    private Assessment Settle(Assessor assessor, Seq<int> candidate, int runs, double errors)
    {
        var tried = (int[])missing.Clone();
        Assessment Look(Seq<int> at)
        {
            var assessment = assessor.Assess(at, runs);
            foreach (var level in Levels.Where(level => !Meets(assessment, level, errors)))
            {
                tried[level] = Math.Max(tried[level], at[level]);
                if (
                    !Meets(assessment, level, -Hopeless)
                    && Neighbours(level).All(other => Meets(assessment, other, -Hopeless))
                )
                    missing[level] = Math.Max(missing[level], at[level]);
            }

            return assessment;
        }

        var best = Raised(Look(candidate), Look, errors);
        for (
            var round = 0;
            round < 2 * MostRounds && Levels.Any(level => best.Candidate[level] - 1 > tried[level]);
            round++
        )
        {
            var lowering = Levels
                .Where(level => level % 2 == round % 2 && best.Candidate[level] - 1 > tried[level])
                .ToList();
            if (lowering.Count == 0)
                continue;
            var trial = Look(MovedAll(best.Candidate, lowering, -1));
            var kept = lowering.FindAll(level =>
                Neighbours(level).Append(level).All(each => Meets(trial, each, errors) || !Meets(best, each, errors))
                && Meets(trial, level, errors)
            );
            var lowered = Raised(Look(MovedAll(best.Candidate, kept, -1)), Look, errors);
            var isBetter =
                lowered.Cost < best.Cost
                && Levels.All(level => Meets(lowered, level, errors) || !Meets(best, level, errors));
            foreach (var level in isBetter ? lowering.Except(kept) : lowering)
                tried[level] = Math.Max(tried[level], best.Candidate[level] - 1);
            best = isBetter ? lowered : best;
        }

        return best;
    }

    /// <summary>
    /// Raises the levels that miss until none does. One that is at its highest has its neighbours raised.
    /// </summary>
    private Assessment Raised(Assessment assessment, Func<Seq<int>, Assessment> look, double errors)
    {
        for (var round = 0; round < 4 * MostRounds; round++)
        {
            var candidate = assessment.Candidate;
            bool CanRise(int level) => candidate[level] < space.Dimensions[level].Last;
            var rising = Levels
                .Where(level => !Meets(assessment, level, errors))
                .SelectMany(level => CanRise(level) ? [level] : Neighbours(level).Where(CanRise))
                .Distinct()
                .ToList();
            if (rising.Count == 0)
                break;

            // A level that has missed several times in a row is far too low.
            assessment = look(MovedAll(candidate, rising, 1 + round / 3));
        }

        return assessment;
    }

    private IEnumerable<int> Neighbours(int level) =>
        new[] { level - 1, level + 1 }.Where(other =>
            goalsOf.Contains(other) && space.Levels[other]!.Owner == space.Levels[level]!.Owner
        );

    private Seq<int> MovedAll(Seq<int> candidate, List<int> levels, int places) =>
        levels.Aggregate(candidate, (moved, level) => space.Moved(moved, level, places));
}
