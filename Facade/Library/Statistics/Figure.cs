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

    /// <summary>One decimal, or as many as it takes to tell a rare event from none, and nearly all from all.</summary>
    public static string? Percent(double? share)
    {
        if (share is not { } number)
            return null;
        var rarest = Math.Min(Math.Abs(number), Math.Abs(1 - number));
        var decimals = rarest is > 1e-9 and < 1e-3 ? -1 - (int)Math.Floor(Math.Log10(rarest)) : 1;
        return (number * 100 + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture) + "%";
    }

    public static double Round(double value, int significantDigits) =>
        double.Parse(
            value.ToString($"G{significantDigits}", CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture
        );
}
