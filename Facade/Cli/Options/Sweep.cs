namespace PureQueue.Cli;

/// <summary>The text of one <c>--vary</c>: a path, and a list of numbers and ranges.</summary>
internal sealed record Sweep(string Path, double[] Numbers)
{
    private const int LongestRange = 10_000;

    public static Sweep Parse(string text)
    {
        var sign = text.LastIndexOf('=');
        if (sign <= 0)
            throw Messages.BadInput($"--vary must be like Desk.servers=2,3,4, not \"{text}\"");
        return new(text[..sign].Trim(), [.. text[(sign + 1)..].Split(',').SelectMany(NumbersOf)]);
    }

    private static IEnumerable<double> NumbersOf(string item)
    {
        const string wanted = "a number, infinite, or a rising range of at most 10,000 such as 2..9 or 0.5..1.5:0.25";
        if (Values.Setting(item) is { } number)
            return [number];
        return Range(item) ?? throw Messages.BadInput($"--vary: \"{item}\" is not {wanted}");
    }

    /// <summary>
    /// Decimal arithmetic keeps 0.1..0.3:0.1 at the numbers written. Without a step, the ends must be whole.
    /// </summary>
    private static IEnumerable<double>? Range(string item)
    {
        var parts = item.Split(':');
        var ends = parts[0].Split("..").Select(Decimal).ToList();
        var step = parts.Length == 2 ? Decimal(parts[1]) : 1;
        if (parts.Length > 2 || ends is not [{ } first, { } last] || step is not > 0)
            return null;
        if (parts.Length == 1 && !(decimal.IsInteger(first) && decimal.IsInteger(last)))
            return null;
        if (last < first || last - first >= LongestRange * step)
            return null;
        var count = (int)((last - first) / step.Value) + 1;
        return Enumerable.Range(0, count).Select(i => (double)(first + i * step.Value));
    }

    private static decimal? Decimal(string text)
    {
        var number = Typed.Number(text);
        return number is > -1e15 and < 1e15 ? (decimal)number : null;
    }
}
