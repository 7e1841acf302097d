namespace PureQueue.Properties;

/// <summary>
/// Makes a counterexample smaller for as long as it stays one: its model and its log, and then its events.
/// </summary>
internal sealed class Shrinking(ModelFamily family)
{
    // A large model or log has more edits than are worth trying.
    private const long MostEvents = 20_000_000;
    private const int MostCutsTried = 400;

    private long events;

    public Counterexample Smallest(Counterexample found)
    {
        var length = found.Uncut;
        var shape = family.Shape ?? NetworkShape.Around(found.Trial.Network);
        var rival = found.Law.Clause.Rival;
        if (rival is not null && found.Error is null)
            found = found.Again(found.Trial with { Log = SameCustomers.Brought(History.Of(found.Trial), rival) })
                ?? found;

        // A rival that stays as it is while the model changes would be another question.
        var keepsModel = family.KeepsModels || rival is not null;
        IEnumerable<Trial> Candidates(Trial trial) =>
            (keepsModel ? [] : Generators.Simpler(trial, shape)).Concat(
                LogShrinker.Smaller(trial.Log).Select(log => trial with { Log = log })
            );

        while (FirstBreach(found, Candidates(found.Trial with { Events = length })) is { } simpler)
            found = simpler;

        events = 0;
        var cuts = Enumerable.Range(0, rival is null ? Math.Min(found.Trial.Events, MostCutsTried) : 0);
        return (FirstBreach(found, cuts.Select(cut => found.Trial with { Events = cut })) ?? found).CutFrom(length);
    }

    private Counterexample? FirstBreach(Counterexample found, IEnumerable<Trial> candidates)
    {
        foreach (var trial in candidates.TakeWhile(_ => events < MostEvents))
        {
            events += trial.Events + 1;
            // Rounding a log must not bring about a tie, which would break the law for another reason.
            if (found.Again(trial) is { } again && (trial.Log is null || !again.HasTies || found.HasTies))
                return again;
        }

        return null;
    }
}
