namespace PureQueue.Properties;

/// <summary>How the test of a claim ended.</summary>
public enum Outcome
{
    /// <summary>It was tried as often as was asked, and nothing broke it. That is no proof.</summary>
    Held,

    /// <summary>There is a counterexample.</summary>
    Refuted,

    /// <summary>Nothing broke it, but it had too little chance to fail.</summary>
    Inconclusive,
}

/// <summary>What the test of a claim found, and what it was tried on.</summary>
public sealed class Verdict
{
    private readonly string name;

    internal Verdict(string name, Outcome outcome, Tally tally)
    {
        this.name = name;
        Outcome = outcome;
        Trials = tally.Trials;
        Skipped = tally.Skipped;
        Features = tally.Features.ToImmutableSortedDictionary();
        Happenings = tally.Happenings.ToImmutableSortedDictionary();
    }

    /// <summary>Whether it held.</summary>
    public Outcome Outcome { get; }

    /// <summary>The trials on which it held; for a <see cref="Claim"/>, the models.</summary>
    public int Trials { get; }

    /// <summary>The models that were drawn and did not meet its conditions.</summary>
    public int Skipped { get; }

    /// <summary>For a <see cref="Claim"/>, the models on which the runs showed neither it nor its opposite.</summary>
    internal int Undecided { get; init; }

    /// <summary>For a <see cref="Claim"/>, the bound on the chance that the whole test refutes a true one.</summary>
    public double? Risk { get; internal init; }

    /// <summary>
    /// How many of those trials had each of the <see cref="Properties.Features"/> and <see cref="Additions"/>, by name.
    /// </summary>
    public IReadOnlyDictionary<string, int> Features { get; }

    /// <summary>In how many of them each kind of thing happened.</summary>
    public IReadOnlyDictionary<HappeningKind, int> Happenings { get; }

    /// <summary>The plainest counterexample: with fixed times if one was found, and otherwise with a seed.</summary>
    public Counterexample? Counterexample { get; internal init; }

    /// <summary>The counterexample as the family gave it. Shrinking may have left the family.</summary>
    public Counterexample? Original { get; internal init; }

    /// <summary>Why it is inconclusive, if it is.</summary>
    public string? Doubt { get; internal init; }

    /// <summary>The counterexample, or else the outcome with what the trials had.</summary>
    public override string ToString()
    {
        static string Counts<T>(IReadOnlyDictionary<T, int> counts) =>
            counts.Count == 0
                ? "none"
                : string.Join(", ", counts.Select(pair => Invariant($"{pair.Key} {pair.Value}")));

        if (Counterexample is not null)
            return Counterexample.ToString();
        var unit = Risk is null ? "trial" : "model";
        string?[] lines =
        [
            Outcome == Outcome.Held
                ? Invariant($"Held on {Trials} {unit}{(Trials == 1 ? "" : "s")}: {name}")
                : $"Inconclusive: {name}",
            Doubt,
            Skipped > 0 ? Invariant($"Left out by its conditions: {Skipped}") : null,
            Undecided > 0 ? Invariant($"Too close to tell: {Undecided}") : null,
            $"Features: {Counts(Features)}",
            Risk is null ? $"Happenings: {Counts(Happenings)}" : null,
        ];
        return string.Join("\n  ", lines.OfType<string>());
    }
}

/// <summary>What the trials of a search have had so far.</summary>
internal sealed class Tally
{
    public int Trials { get; private set; }

    public int Skipped { get; private set; }

    public Dictionary<string, int> Features { get; } = [];

    public Dictionary<HappeningKind, int> Happenings { get; } = [];

    public void Skip() => Skipped++;

    public void Add(Network network, History? history = null)
    {
        Trials++;
        foreach (var name in Traits.Of(network).Names)
            Features[name] = Features.GetValueOrDefault(name) + 1;
        var happenings = history?.Steps.SelectMany(step => step.Happenings) ?? [];
        foreach (var kind in happenings.Select(happening => happening.Kind).Distinct())
            Happenings[kind] = Happenings.GetValueOrDefault(kind) + 1;
    }
}
