namespace PureQueue.Properties;

/// <summary>Draws trials until each part of a law has had its share of them, or one breaks it.</summary>
internal sealed class LawSearch
{
    private const int DrawsForATrial = 100;

    // So many trials' worth of draws are allowed in advance, since the first that applies may be slow to come.
    private const int Grace = 20;

    private readonly Law law;
    private readonly ModelFamily family;
    private readonly int trials;
    private readonly ulong seed;
    private readonly OrderedDictionary<Law, int> tried = [];
    private int draws;

    public LawSearch(Law law, ModelFamily family, int trials, ulong seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(trials);
        this.law = law;
        this.family = family;
        this.trials = trials;
        this.seed = seed;
        foreach (var member in law.Members)
            tried[member] = 0;
    }

    /// <summary>Whether so few of some draws have met a condition that it is no use going on.</summary>
    public static bool IsHopeless(int draws, int applied) => draws >= DrawsForATrial * (long)(applied + Grace);

    /// <summary>
    /// A trial that meets one of a law's conditions, each as likely as another: this one, or one of a shape.
    /// </summary>
    public static Trial Applicable(Law law, Trial first, NetworkShape shape, ulong seed)
    {
        var conditional = law.Members.Where(member => member.Clause.MustBeTried).ToList();
        var chosen = conditional[(int)(seed % (ulong)conditional.Count)];
        var family = ModelFamily.Of(shape);
        var others = Enumerable.Range(0, DrawsForATrial * Grace).Select(draw => family.Draw(draw, seed));
        return others.Prepend(first).FirstOrDefault(trial => MayApply(chosen, trial))
            ?? throw new InvalidOperationException($"Inconclusive: {Doubt(chosen, 0, DrawsForATrial * Grace)}");
    }

    public Verdict Judge()
    {
        var tally = new Tally();
        if (Search(_ => true, tally) is { } found)
        {
            var shrunk = new Shrinking(family).Smallest(found);
            return new(law.Name, Outcome.Refuted, tally)
            {
                Counterexample = shrunk.WithFixedTimes() ?? shrunk,
                Original = found,
            };
        }

        var doubt = Doubt(_ => true);
        return new(law.Name, doubt is null ? Outcome.Held : Outcome.Inconclusive, tally) { Doubt = doubt };
    }

    public Counterexample? Refute()
    {
        static bool MustBeTried(Law member) => member.Clause.MustBeTried;
        if (Search(MustBeTried, tally: null) is { } found)
            return new Shrinking(family).Smallest(found);
        return Doubt(MustBeTried) is { } doubt ? throw new InvalidOperationException($"Inconclusive: {doubt}") : null;
    }

    /// <summary>A condition that throws is left for the check to report.</summary>
    private static bool MayApply(Law member, Trial trial)
    {
        try
        {
            return member.Clause.Applies(trial);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            return true;
        }
    }

    private static string Doubt(Law member, int applied, int drawn) =>
        Invariant(
            $"\"{member.Name}\" applied to {applied} of {drawn} models; draw them from a family that meets its conditions"
        );

    private string? Doubt(Func<Law, bool> mustBeTried) =>
        tried
            .Where(pair => mustBeTried(pair.Key) && pair.Value < trials)
            .Select(pair => Doubt(pair.Key, pair.Value, draws))
            .FirstOrDefault();

    private Counterexample? Search(Func<Law, bool> mustBeTried, Tally? tally)
    {
        bool IsOwed(Law member) =>
            draws < trials || (mustBeTried(member) && tried[member] < trials && !IsHopeless(draws, tried[member]));

        while (tried.Keys.Where(IsOwed).ToList() is [_, ..] owed)
        {
            var trial = family.Draw(draws++, seed);
            var history = new Lazy<History>(() => History.Of(trial));
            var applicable = owed.FindAll(member => MayApply(member, trial));
            foreach (var member in applicable)
            {
                if (member.Check(trial, history) is { } found)
                    return found.CutFrom(trial.Events);
                tried[member]++;
            }

            if (applicable.Count > 0)
                tally?.Add(trial.Network, history.Value);
            else
                tally?.Skip();
        }

        return null;
    }
}
