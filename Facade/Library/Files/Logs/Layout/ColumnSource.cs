using System.Text.RegularExpressions;

namespace PureQueue;

/// <summary>Where one thing that a log tells is to be found.</summary>
/// <param name="Index">Its column, from 0.</param>
internal sealed partial record ColumnSource(int Index)
{
    /// <summary>The column with the date that goes with this time of day, if they are apart.</summary>
    public int? DateIndex { get; init; }

    /// <summary>The unit of its plain numbers, if that is not the model's.</summary>
    public TimeSpan? Unit { get; init; }

    /// <summary>
    /// Reads a header, a number from 1, two of those as in Date+Time, or one with a unit as in Duration:s.
    /// </summary>
    public static ColumnSource? Parse(string text, string[] headers)
    {
        if (IndexOf(text, headers) is { } index)
            return new(index);
        var colon = text.LastIndexOf(':');
        if (colon > 0 && KnownUnit.Named(text[(colon + 1)..].Trim()) is { } unit)
            return IndexOf(text[..colon], headers) is { } timed ? new(timed) { Unit = unit.Length } : null;
        var joined =
            from plus in Enumerable.Range(0, text.Length)
            where text[plus] == '+'
            let date = IndexOf(text[..plus], headers)
            let time = IndexOf(text[(plus + 1)..], headers)
            where date is not null && time is not null
            select new ColumnSource(time.Value) { DateIndex = date };
        return joined.FirstOrDefault();
    }

    /// <summary>A header without what does not count in comparing it.</summary>
    public static string Normal(string header) =>
        string.Concat(header.Where(letter => letter is not ('_' or '-') && !char.IsWhiteSpace(letter)))
            .ToUpperInvariant();

    /// <summary>The unit that a header names, as in duration_seconds or "Time (min)".</summary>
    public static KnownUnit? UnitNamedBy(string header) =>
        Words()
            .Matches(header)
            .Skip(1)
            .Prepend(Words().Match(header))
            .Select(word => UnitOf(word.Value, isFirst: word.Index == 0))
            .LastOrDefault(unit => unit is not null);

    // "Second" and "day" more likely mean something else, and at the start of a header so do "min" and a letter.
    private static KnownUnit? UnitOf(string word, bool isFirst)
    {
        bool Is(string? name) => word.Equals(name, StringComparison.OrdinalIgnoreCase);

        var unit = KnownUnit.Named(word);
        var isDoubtful = Is(unit?.Singular) || (isFirst && (Is("min") || word.Length == 1));
        return isDoubtful ? null : unit;
    }

    private static int? IndexOf(string name, string[] headers)
    {
        if (int.TryParse(name, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= headers.Length)
            return number - 1;
        var normal = Normal(name);
        var index = Array.IndexOf(headers, name);
        if (index < 0 && normal.Length > 0)
            index = Array.FindIndex(headers, header => Normal(header) == normal);
        return index < 0 ? null : index;
    }

    [GeneratedRegex(@"(?<!')(?:\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll}))")]
    private static partial Regex Words();
}
