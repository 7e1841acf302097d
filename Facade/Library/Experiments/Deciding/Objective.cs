using System.Text.RegularExpressions;

namespace PureQueue;

/// <summary>What an experiment is to make least or greatest, as it was written.</summary>
internal sealed record Objective(string Expression, bool IsMaximised)
{
    public string Option => IsMaximised ? "--maximise" : "--minimise";
}

/// <summary>A weighted sum of swept numbers and figures, such as <c>3*Doctors.servers + 20*Ward.rejected</c>.</summary>
internal sealed partial class WeightedSum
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

    public double WeightOf(string path) => terms.Where(term => term.Path == path).Sum(term => term.Weight);

    /// <summary>Reads an objective with the names that a scenario has.</summary>
    /// <exception cref="InputException">It is no weighted sum of those.</exception>
    public static WeightedSum Parse(Objective objective, Scenario scenario, FigureLayout layout)
    {
        var sum = new WeightedSum(scenario, layout);
        var rest = objective.Expression.Trim();
        while (rest.Length > 0)
            rest = sum.TakeTerm(rest) ?? throw new InputException($"{objective.Option}: {sum.Fault(rest)}");
        foreach (var key in sum.Figures)
            layout.Defined($"{key}");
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

    private static string[] Factors(string term) => Array.ConvertAll(Times().Split(term), factor => factor.Trim());

    private static bool StandsFor(string name, string path)
    {
        var pattern = Regex
            .Escape(ListOfNamed().Replace(name, "[*]"))
            .Replace(Regex.Escape(ModelEditor.Every), @"(\[[^\]]+\]|^[^.]+)", StringComparison.Ordinal);
        return Typed.Same(path, name) || Regex.IsMatch(path, $"^{pattern}$", RegexOptions.IgnoreCase);
    }

    [GeneratedRegex(@"(?<!\[)\*")]
    private static partial Regex Times();

    [GeneratedRegex(@"^(nodes|pools|classes)\[\*\]", RegexOptions.IgnoreCase)]
    private static partial Regex ListOfNamed();

    /// <summary>
    /// Takes the longest term that makes sense, since names may have signs in them, and gives the rest.
    /// </summary>
    private string? TakeTerm(string text)
    {
        foreach (var end in Ends(text).Reverse())
        {
            if (TermsOf(text[..end]) is [_, ..] found)
            {
                terms.AddRange(found);
                return text[end..];
            }
        }

        return null;
    }

    /// <summary>A name with <c>[*]</c> is the sum of all that it stands for.</summary>
    private List<Term> TermsOf(string text)
    {
        var factors = Factors(Unsigned(text));
        var weight = factors
            .Select(Typed.Number)
            .OfType<double>()
            .Aggregate(text[0] == '-' ? -1.0 : 1, (a, b) => a * b);
        return factors.Where(factor => Typed.Number(factor) is null).ToList() switch
        {
            [] => [new(weight)],
            [var name] when paths.FindAll(path => StandsFor(name, path)) is [_, ..] swept => swept.ConvertAll(
                path => new Term(weight) { Path = path }
            ),
            [var name] =>
            [
                .. layout
                    .Items(name)
                    .Select(layout.Find)
                    .OfType<FigureKey>()
                    .Select(key => new Term(weight) { Figure = key }),
            ],
            _ => [],
        };
    }

    private string Fault(string text)
    {
        var term = Unsigned(text[..Ends(text).First()]).Trim();
        var names = Factors(term).Where(factor => Typed.Number(factor) is null).ToList();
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
