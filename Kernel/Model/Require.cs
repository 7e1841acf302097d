namespace PureQueue;

/// <summary>What is wrong with one argument. Its name is also its key in a model file.</summary>
internal sealed record Fault(string Name, string Message);

/// <summary>Carries every bad argument of one call, so that a file's reader can report them all.</summary>
internal sealed class BadArgumentsException(ImmutableArray<Fault> faults)
    : ArgumentException(string.Join("; ", faults.Select(fault => $"{fault.Name} {fault.Message}")), faults[0].Name)
{
    public ImmutableArray<Fault> Faults { get; } = faults;
}

/// <summary>Checks of arguments. Each gives null when all is well.</summary>
internal static class Require
{
    public static void All(params ReadOnlySpan<Fault?> checks)
    {
        foreach (var check in checks)
        {
            if (check is not null)
                throw new BadArgumentsException([.. checks.ToArray().OfType<Fault>()]);
        }
    }

    public static T Valid<T>(T value, params ReadOnlySpan<Fault?> checks)
    {
        All(checks);
        return value;
    }

    public static Fault? That(bool holds, string name, string message) => holds ? null : new(name, message);

    public static Fault? Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Number(double.IsFinite(value), value, name, "a finite number");

    public static Fault? Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Finite(value, name) ?? Number(value >= 1e-300, value, name, "above 0");

    public static Fault? NonNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Finite(value, name) ?? Number(value >= 0, value, name, "0 or more");

    public static Fault? Probability(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Number(value is >= 0 and <= 1, value, name, "between 0 and 1");

    public static Fault? AtLeast(
        double value,
        double bound,
        [CallerArgumentExpression(nameof(value))] string name = "",
        [CallerArgumentExpression(nameof(bound))] string boundName = ""
    ) => Finite(value, name) ?? Number(!(value < bound), value, name, Invariant($"at least {boundName} ({bound})"));

    public static Fault? Defined<T>(T? value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : struct, Enum =>
        That(value is null || Enum.IsDefined(value.Value), name, "is not one of its named values");

    public static Fault? Name(string value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(!string.IsNullOrWhiteSpace(value), name, "must not be empty");

    public static Fault? Some(int count, string name) => That(count > 0, name, "must list at least one entry");

    public static Fault? Length(int count, int expected, string name)
    {
        const string reason = "one for each entry of the list that it goes with";
        return count == expected
            ? Some(count, name)
            : new(name, Invariant($"has {count} entries, but needs {expected}: {reason}"));
    }

    public static Fault? Each(IEnumerable<double> values, Func<double, string, Fault?> check, string name)
    {
        var first = values.Select(value => check(value, name)).FirstOrDefault(fault => fault is not null);
        return first is null ? Some(values.Count(), name) : first with { Message = "each " + first.Message };
    }

    public static Fault? Rising(Seq<double> dates, string name) =>
        Each(dates, NonNegative, name)
        ?? That(
            dates[^1] > 0 && dates.Zip(dates.Skip(1)).All(pair => pair.First < pair.Second),
            name,
            "must rise strictly and end above 0; they are dates within one cycle, not lengths"
        );

    /// <summary>Probabilities that cover every case.</summary>
    public static Fault? Shares(Seq<double> probabilities, int count, string name) =>
        Length(probabilities.Count, count, name)
        ?? Each(probabilities, Probability, name)
        ?? That(
            Math.Abs(probabilities.Sum() - 1) <= Weights.Tolerance,
            name,
            Invariant($"must sum to 1, not {probabilities.Sum():G7}")
        );

    /// <summary>Probabilities that may leave a remainder.</summary>
    public static Fault? PartialShares(IEnumerable<double> probabilities, string name) =>
        Each(probabilities.Append(0), Probability, name)
        ?? That(
            probabilities.Sum() <= 1 + Weights.Tolerance,
            name,
            Invariant($"must sum to at most 1, not {probabilities.Sum():G7}")
        );

    public static Fault? Distinct(IEnumerable<string> names, string name) =>
        names
            .CountBy(each => each)
            .Where(pair => pair.Value > 1)
            .Select(pair => new Fault(name, $"names \"{pair.Key}\" twice; keep one"))
            .FirstOrDefault();

    public static Fault? Drawable(Distribution? value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        const string reason = "which only describes a node's arrivals; choose another distribution";
        return value is { IsArrivalProcess: true }
            ? new(name, $"cannot be \"{value.Describe().Type}\", {reason}")
            : null;
    }

    public static Fault? Whole(Distribution? value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Drawable(value, name)
        ?? That(
            value?.IsWhole != false,
            name,
            "must give whole numbers; use a number, pmf, poisson, geometric or binomial"
        );

    public static Fault? Parts(Seq<Distribution> parts, string name) =>
        Some(parts.Count, name)
        ?? parts.Select(part => Drawable(part, name)).FirstOrDefault(fault => fault is not null);

    public static Seq<double> Times(IEnumerable<double> values)
    {
        var listed = values.ToSeq();
        return Valid(listed, Each(listed, NonNegative, nameof(values)));
    }

    private static Fault? Number(bool holds, double value, string name, string wanted) =>
        holds ? null : new(name, Invariant($"must be {wanted}, not {value}"));
}
