namespace PureQueue;

/// <summary>Numbers for people to read: four significant digits. What is undefined stays null.</summary>
internal static class Figure
{
    public static string? Show(double? value) =>
        value is not { } number || double.IsNaN(number) ? null
        : Math.Abs(number) is >= 1e15 or > 0 and < 1e-4 ? number.ToString("0.###e0", CultureInfo.InvariantCulture)
        : Math.Abs(number) >= 1000 ? number.ToString("N0", CultureInfo.InvariantCulture)
        : (number + 0.0).ToString("G4", CultureInfo.InvariantCulture);

    /// <summary>A count with its noun: "1 class", "2 classes".</summary>
    public static string Count(int count, string noun) =>
        Invariant($"{count:N0} {noun}{(count == 1 ? "" : noun.EndsWith('s') ? "es" : "s")}");

    public static string? Percent(double? share) => share is { } number ? Invariant($"{number * 100:0.0}%") : null;
}
