namespace PureQueue.Properties;

/// <summary>
/// Screens each model with a few runs, and tests those that look wrong on fresh ones. The kth of those tests may err
/// with the chance risk / (k (k + 1)), and these sum to less than the risk however many there are.
/// </summary>
internal sealed class ClaimSearch(Claim claim, ulong seed)
{
    private const double ScreeningRisk = 0.025;
    private const int SecondLook = 4;
    private const int FreshLook = 8;

    private readonly Tally tally = new();
    private int undecided;
    private int confirmations;
    private long replications;

    public Verdict Judge(ModelFamily family, int models)
    {
        var draws = 0;
        while (
            tally.Trials + undecided < models
            && draws != family.Count
            && !LawSearch.IsHopeless(draws, tally.Trials + undecided)
        )
        {
            var trial = family.Draw(draws++, seed);
            if (!claim.Applies(trial.Network))
                tally.Skip();
            else if (Try(trial) is { } reason)
                return Refuted(trial, reason);
        }

        var applied = tally.Trials + undecided;
        string? doubt = null;
        if (applied == 0 || (applied < models && family.Count is null))
            doubt = Invariant(
                $"it applied to {applied} of {draws} models; draw them from a family that meets its conditions"
            );
        else if (undecided > tally.Trials)
            doubt =
                "on most models the runs were too close to tell, or a figure was undefined; try more or longer runs";
        return new(claim.Name, doubt is null ? Outcome.Held : Outcome.Inconclusive, tally)
        {
            Doubt = doubt,
            Undecided = undecided,
            Risk = claim.Risk,
        };
    }

    /// <summary>Counts a model as held or undecided, or else gives the reason why it refutes the claim.</summary>
    private string? Try(Trial trial)
    {
        foreach (var runs in new[] { claim.Runs, SecondLook * claim.Runs })
        {
            var margins = Fresh(trial, runs);
            if (margins.Count > 0 && margins.TrueForAll(margin => margin.IsBorneOut(ScreeningRisk)))
            {
                tally.Add(trial.Network);
                return null;
            }

            if (
                margins.Exists(margin => margin.Refutes && margin.IsNegative(ScreeningRisk))
                && Confirm(trial) is { } reason
            )
                return reason;
        }

        undecided++;
        return null;
    }

    private string? Confirm(Trial trial)
    {
        confirmations++;
        var margins = Fresh(trial, FreshLook * claim.Runs).FindAll(margin => margin.Refutes);
        var risk = claim.Risk / (confirmations * (confirmations + 1.0)) / margins.Count;

        // Equal figures from runs that differ may only mean that something rare has not happened yet.
        var broken = margins.Find(margin => margin.IsNegative(risk) && (!margin.IsConstant || IsDeterministic(trial)));
        return broken is null ? null : Invariant($"{broken.Opposite}, over {broken.Values.Length} fresh runs");
    }

    private bool IsDeterministic(Trial trial) =>
        Next(trial).Of(trial.Network).ToJson() == Next(trial).Of(trial.Network).ToJson();

    private List<Margin> Fresh(Trial trial, int runs) =>
        claim.MarginsOf(trial.Network, Enumerable.Range(0, runs).Select(_ => Next(trial)));

    private Runner Next(Trial trial) =>
        new(
            claim.Until,
            claim.Options with
            {
                Source = RandomSource.Keyed((long)seed, replications++),
                Log = trial.Log,
            }
        );

    private Verdict Refuted(Trial trial, string reason)
    {
        var law = Law.OfRun(claim.Name, history => new ClaimSearch(claim, seed).Try(history.Trial) is null);
        var found = new Counterexample(law, trial with { Events = 0 }, error: null)
        {
            Reason = Invariant($"{reason} (the risk of a false refutation is at most {claim.Risk})"),
            IsOfMeans = true,
        };
        return new(claim.Name, Outcome.Refuted, tally)
        {
            Counterexample = found,
            Original = found,
            Undecided = undecided,
            Risk = claim.Risk,
        };
    }
}
