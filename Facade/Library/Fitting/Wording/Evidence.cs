namespace PureQueue;

/// <summary>What each fitted setting rests on, in words.</summary>
internal static class Evidence
{
    private const double Normal95 = 1.96;

    public static string Of(TimeFit fit, string what)
    {
        var sample = fit.Observations;
        var seen = $"{Figure.Count(sample.Count, what)}, of mean {MeanOf(sample)}";
        if (fit.Kind == FitKind.Listed)
            return $"{seen}, which take {(fit.Distribution is DeterministicDistribution ? "this value" : "these values")} only.";
        if (fit.Tolerance == 0)
            return $"{seen}. That is too few to tell a shape, so this one is a guess.";
        var test =
            $"its share below any value is out by at most {Figure.Percent(fit.Distance)}, where {Figure.Percent(fit.Tolerance)} would pass";
        return fit.Kind == FitKind.Formula
            ? $"{seen}. This is the likeliest family that passes the test: {test}."
            : $"{seen}. These are their own quantiles, since the likeliest family, {fit.Family}, fails the test: {test}.";
    }

    public static string Of(ArrivalFit fit)
    {
        var spread = fit is { Resolution: > 0, Batches: null }
            ? $" The log's dates are rounded to {Figure.Show(fit.Resolution)}, and were spread over that."
            : "";
        if (fit.Profile is not { } profile)
            return Of(fit.Gaps!, "gap") + spread;
        var open = profile.Periods.Select(period => period.Count).Where(count => count > 0).Order().ToList();
        var error = Normal95 * Math.Sqrt(Math.Max(1, profile.Slices.Dispersion ?? 1) / open[open.Count / 2]);
        return $"{Figure.Count(fit.Dates.Length, "arrival")}, whose rate varies over a cycle of {Figure.Show(profile.Cycle)}. "
            + Invariant(
                $"More periods than these {profile.Periods.Count} would add only noise. A typical rate is good to ± {error * 100:G2}%.{spread}"
            );
    }

    public static string Of(PatienceFit fit)
    {
        var seen = Invariant(
            $"{fit.Abandoned:N0} gave up, and {fit.Censored:N0} who waited were served first, which is allowed for."
        );
        return fit.Kind == FitKind.Quantiles
            ? $"{seen} No family fits, so this is Kaplan and Meier's curve; any last, far value is for those who outlast every wait."
            : seen;
    }

    public static string Of(ServerFit fit) =>
        fit.Evidence switch
        {
            ServerEvidence.Waits => Invariant(
                $"Just so many were busy at {fit.Agreeing:N0} of {fit.Waits:N0} starts after a wait; the most ever was {fit.MostBusy}."
            ),
            ServerEvidence.Peak => "The most that were ever busy. Hardly anyone waited, so there may be more.",
            _ => Invariant(
                $"A guess, for a load of at most {ServerFit.GuessedLoad}: the log does not show when services were under way."
            ),
        };

    public static string Of(OrderFit.Choices choices) =>
        Invariant(
            $"At {choices.All:N0} starts with several waiting, the first to come was taken {choices.First:N0} times, and the last {choices.Last:N0}."
        );

    public static string Of(Split split, string who)
    {
        var worst = split
            .Counts.Select(count => (double)count.Value / split.Total)
            .Max(share => Math.Sqrt(share * (1 - share) / split.Total));
        return worst == 0
            ? Invariant($"All {split.Total:N0} {who}.")
            : Invariant($"Shares of {split.Total:N0} {who}, each good to ± {Normal95 * worst:G1}.");
    }

    /// <summary>The mean to the place of its interval's first two digits.</summary>
    private static string MeanOf(Observations sample)
    {
        var half = sample.Count > 1 ? Student.Factor(sample.Count - 1) * sample.StandardError : 0;
        if (half <= sample.Grain)
            return Figure.Show(sample.Mean)!;
        return PlusOrMinus.Show(sample.Mean, half);
    }
}
