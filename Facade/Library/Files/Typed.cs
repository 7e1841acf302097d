namespace PureQueue;

/// <summary>Words and numbers as people type them, in files and on the command line.</summary>
internal static class Typed
{
    /// <summary>Whether two words are the same, but for letter case and spaces around them.</summary>
    public static bool Same(string? a, string? b) =>
        a.AsSpan().Trim().Equals(b.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>A finite number with a decimal point, or null.</summary>
    public static double? Number(string? text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);

        // Adding zero turns a negative zero into a positive one.
        return isNumber && double.IsFinite(number) ? number + 0.0 : null;
    }
}
