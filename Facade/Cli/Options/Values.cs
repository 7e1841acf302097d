namespace PureQueue.Cli;

/// <summary>The values of options, from their text. Each is null if the text is not of its kind.</summary>
internal static class Values
{
    public static double? Time(string text)
    {
        var number = Typed.Number(text);
        return number >= 0 ? number : null;
    }

    public static double? Length(string text)
    {
        var number = Typed.Number(text);
        return number > 0 ? number : null;
    }

    /// <summary>A number of a model, which may be <c>infinite</c>.</summary>
    public static double? Setting(string text) =>
        Typed.Same(text, "infinite") ? double.PositiveInfinity : Typed.Number(text);

    /// <summary>A whole number in a range. 1e6 is one too.</summary>
    public static long? Whole(string text, long least = long.MinValue, long most = long.MaxValue)
    {
        var isWhole = long.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isWhole && number >= least && number <= most ? number : null;
    }

    /// <summary>A number, which may be written as a percentage.</summary>
    public static double? Share(string text)
    {
        var trimmed = text.TrimEnd();
        return trimmed.EndsWith('%') ? Typed.Number(trimmed.TrimEnd('%')) / 100 : Typed.Number(trimmed);
    }
}
