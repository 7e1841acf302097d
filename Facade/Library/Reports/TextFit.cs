namespace PureQueue;

/// <summary>Fits text into the room that a drawing has for it.</summary>
internal static class TextFit
{
    /// <summary>
    /// A text that is no wider than so many ordinary letters. Its middle goes, since long names often differ at the end.
    /// </summary>
    public static string Clip(string text, int length)
    {
        var letters = Letters(text);
        if (letters.Sum(WidthOf) <= length)
            return text;
        var start = FirstWithin(letters, 0.55 * (length - 1));
        var end = FirstWithin(Enumerable.Reverse(letters), length - 1 - start.Sum(WidthOf));
        return $"{string.Concat(start)}…{string.Concat(Enumerable.Reverse(end))}";
    }

    /// <summary>A text in lines of about so many letters, broken at spaces where it has any.</summary>
    public static List<string> Wrap(string text, int length)
    {
        var lines = new List<string>();
        var rest = text;
        while (rest.Length > 0)
        {
            var line = string.Concat(FirstWithin(Letters(rest), length));
            if (line.Length < rest.Length && line.LastIndexOf(' ') > 0)
                line = line[..(line.LastIndexOf(' ') + 1)];
            lines.Add(line);
            rest = rest[line.Length..];
        }

        return lines;
    }

    private static List<string> Letters(string text)
    {
        var starts = StringInfo.ParseCombiningCharacters(text);
        return [.. starts.Select(start => StringInfo.GetNextTextElement(text, start))];
    }

    // A page has no script to measure text with. East Asian letters and pictures start at U+2E80.
    private static double WidthOf(string letter) =>
        letter[0] switch
        {
            >= '\u2E80' => 1.8,
            'M' or 'W' or 'm' or 'w' => 1.5,
            'i' or 'j' or 'l' or 't' or ' ' or '.' or ',' => 0.6,
            _ => char.IsUpper(letter[0]) ? 1.2 : 1,
        };

    private static List<string> FirstWithin(IEnumerable<string> letters, double room)
    {
        var used = 0.0;
        return [.. letters.TakeWhile(letter => (used += WidthOf(letter)) <= room)];
    }
}
