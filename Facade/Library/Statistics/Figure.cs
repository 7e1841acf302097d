namespace PureQueue;

/// <summary>Numbers for people to read: four significant digits. What is undefined stays null.</summary>
internal static class Figure
{
    public static string? Show(double? value)
    {
        if (value is not { } number || double.IsNaN(number))
            return null;
        var format = Math.Abs(number) switch
        {
            >= 1e15 or (> 0 and < 1e-4) => "0.###e0",
            >= 1000 => "N0",
            _ => "G4",
        };

        // Adding zero turns a negative zero into a positive one.
        return (number + 0.0).ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>A count with its noun: "1 class", "2 classes".</summary>
    public static string Count(int count, string noun)
    {
        var plural = noun.EndsWith('s') ? noun + "es" : noun + "s";
        return Invariant($"{count:N0} {(count == 1 ? noun : plural)}");
    }

    public static string? Percent(double? share) => share is { } number ? Invariant($"{number * 100:0.0}%") : null;

    public static double Round(double value, int significantDigits) =>
        double.Parse(
            value.ToString($"G{significantDigits}", CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture
        );
}
