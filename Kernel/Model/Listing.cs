namespace PureQueue;

/// <summary>The text of a model or a result, for a console or a failed test.</summary>
internal static class Listing
{
    private const int MostLines = 40;

    /// <summary>A heading, and under it a line for each of the first parts.</summary>
    public static string Of(string heading, IEnumerable<string> parts)
    {
        var lines = parts.Take(MostLines + 1).Select((part, index) => index < MostLines ? part : "...");
        return string.Join("\n  ", lines.Prepend(heading));
    }

    /// <summary>A name with those of its figures that are defined, to four digits.</summary>
    public static string Figures(string name, params IEnumerable<(string Key, double? Value)> figures)
    {
        static string Show(double? value) => value >= 1000 ? Invariant($"{value:F0}") : Invariant($"{value:G4}");
        var defined = figures.Where(figure => figure.Value is not null);
        return $"{name}: {string.Join(", ", defined.Select(figure => $"{figure.Key} {Show(figure.Value)}"))}";
    }
}
