namespace PureQueue.Properties;

/// <summary>
/// Parts of a law that say what broke it. Each gives true, or ends the law as broken with a reason, so join them with
/// "and" only.
/// </summary>
public static class Expect
{
    private const double Rounding = 1e-9;

    /// <summary>That something is true of each of these customers.</summary>
    public static bool OfEach(IEnumerable<long> customers, Func<long, bool> holds)
    {
        ArgumentNullException.ThrowIfNull(customers);
        ArgumentNullException.ThrowIfNull(holds);
        foreach (var id in customers)
        {
            if (Breach.Unless(() => holds(id), events: 0) is not { } breach)
                continue;
            var who = Invariant($"customer {id}");
            throw new UnmetException(breach.Reason is null ? who : $"{who}, whose {breach.Reason}", id);
        }

        return true;
    }

    /// <summary>That a figure is at most a bound, but for rounding. Nothing is claimed of an undefined one.</summary>
    public static bool AtMost(string figure, double? value, double? bound) =>
        IsAtMost(value, bound)
            ? true
            : throw new UnmetException(Invariant($"{figure} is {value:G10}, above {bound:G10}"));

    /// <summary>That two figures are equal, but for rounding. Nothing is claimed of an undefined one.</summary>
    public static bool Equal(string figure, double? value, double? other) =>
        IsAtMost(value, other) && IsAtMost(other, value)
            ? true
            : throw new UnmetException(Invariant($"{figure} is {value:G10}, not {other:G10}"));

    private static bool IsAtMost(double? value, double? bound) =>
        value is null
        || bound is null
        || value <= bound
        || value - bound <= Rounding * (1 + Math.Min(Math.Abs(value.Value), Math.Abs(bound.Value)));
}

/// <summary>What <see cref="Expect"/> throws.</summary>
internal sealed class UnmetException(string message, long? customer = null) : Exception(message)
{
    public long? Customer { get; } = customer;
}
