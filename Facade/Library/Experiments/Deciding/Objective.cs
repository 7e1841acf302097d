namespace PureQueue;

/// <summary>What an experiment is to make least or greatest, as it was written.</summary>
internal sealed record Objective(string Expression, bool IsMaximised)
{
    public string Option => IsMaximised ? "--maximise" : "--minimise";
}

/// <summary>A weighted sum of swept numbers and figures, such as <c>3*Doctors.servers + 20*Ward.rejected</c>.</summary>
internal sealed class WeightedSum
{
    private readonly List<Term> terms = [];
    private readonly List<string> paths;
    private readonly FigureLayout layout;

    private WeightedSum(Scenario scenario, FigureLayout layout)
    {
        paths = [.. scenario.Settings.Select(setting => setting.Path)];
        this.layout = layout;
    }

    public IEnumerable<FigureKey> Figures => terms.Select(term => term.Figure).OfType<FigureKey>();

    /// <summary>Reads an objective with the names that a scenario has.</summary>
    /// <exception cref="InputException">It is no weighted sum of those.</exception>
    public static WeightedSum Parse(Objective objective, Scenario scenario, FigureLayout layout)
    {
        var sum = new WeightedSum(scenario, layout);
        var rest = objective.Expression.Trim();
        while (rest.Length > 0)
            rest = sum.TakeTerm(rest) ?? throw new InputException($"{objective.Option}: {sum.Fault(rest)}");
        return sum;
    }

    /// <summary>Its value in a scenario; null if a figure is undefined there.</summary>
    public double? In(ScenarioResult scenario)
    {
        double? Factor(Term term) =>
            term switch
            {
                { Path: { } path } => scenario.Settings[path],
                { Figure: { } key } => scenario.Of(key)?.Mean,
                _ => 1,
            };

        var value = terms.Aggregate((double?)0, (sum, term) => sum + term.Weight * Factor(term));
        return value is double.NaN ? null : value;
    }

    /// <summary>Where a term can end: before a sign, or at the end.</summary>
    private static IEnumerable<int> Ends(string text) =>
        Enumerable.Range(1, text.Length).Where(end => end == text.Length || text[end] is '+' or '-');

    private static string Unsigned(string term) => term[0] is '+' or '-' ? term[1..] : term;

    /// <summary>
    /// Takes the longest term that makes sense, since names may have signs in them, and gives the rest.
    /// </summary>
    private string? TakeTerm(string text)
    {
        foreach (var end in Ends(text).Reverse())
        {
            if (TermOf(text[..end]) is { } term)
            {
                terms.Add(term);
                return text[end..];
            }
        }

        return null;
    }

    private Term? TermOf(string text)
    {
        var factors = Unsigned(text).Split('*', StringSplitOptions.TrimEntries);
        var weight = factors
            .Select(Typed.Number)
            .OfType<double>()
            .Aggregate(text[0] == '-' ? -1.0 : 1, (a, b) => a * b);
        return factors.Where(factor => Typed.Number(factor) is null).ToList() switch
        {
            [] => new(weight),
            [var name] when paths.Find(path => Typed.Same(path, name)) is { } path => new(weight) { Path = path },
            [var name] when layout.Find(name) is { } key => new(weight) { Figure = key },
            _ => null,
        };
    }

    private string Fault(string text)
    {
        var term = Unsigned(text[..Ends(text).First()]).Trim();
        var names = term.Split('*', StringSplitOptions.TrimEntries)
            .Where(factor => Typed.Number(factor) is null)
            .ToList();
        return names is [{ Length: > 0 } name]
            ? Spelling.Unknown("swept path or figure", name, paths.Concat(layout.Keys.Select(key => key.ToString())))
            : $"\"{term}\" is not a number times one name; write a sum such as 3*Desk.servers + 20*Desk.rejected";
    }

    private sealed record Term(double Weight)
    {
        public string? Path { get; init; }

        public FigureKey? Figure { get; init; }
    }
}
