namespace PureQueue;

/// <summary>Messages about names that are not known.</summary>
internal static class Spelling
{
    // A model may have very many names, and as many mistakes.
    private const int MostCompared = 2000;
    private const int MostListed = 30;
    private const int LongestShown = 100;

    /// <summary>Says that a name is not known, and which is closest or which there are.</summary>
    public static string Unknown(string kind, string name, IEnumerable<string> known) =>
        $"no {kind} \"{Shorten(name)}\"; {Remedy(name, [.. known.Take(MostCompared)])}";

    /// <summary>The name that a message of <see cref="Unknown"/> is about; null for any other message.</summary>
    public static string? NameIn(string message) =>
        message.StartsWith("no ", StringComparison.Ordinal) && message.Split('"') is [_, var name, ..] ? name : null;

    /// <summary>A user's text, cut to a length that a message can bear.</summary>
    public static string Shorten(string text) => text.Length <= LongestShown ? text : text[..LongestShown] + "...";

    private static string Remedy(string name, List<string> candidates)
    {
        if (candidates.Count == 0)
            return "there is none";
        if (Closest(name, candidates) is { } closest)
            return $"did you mean \"{closest}\"?";
        var listed = string.Join(", ", candidates.Take(MostListed));
        return candidates.Count > MostListed ? $"choose from {listed}, ..." : $"choose from {listed}";
    }

    /// <summary>The candidate that a slip of up to a third of its letters could have turned into the name.</summary>
    private static string? Closest(string name, List<string> candidates)
    {
        if (name.Length > LongestShown)
            return null;
        var closest = candidates
            .Where(each => Math.Abs(each.Length - name.Length) <= 3)
            .MinBy(each => Distance(each, name));
        return closest is not null && Distance(closest, name) <= Math.Max(1, name.Length / 3) ? closest : null;
    }

    /// <summary>The edits needed, where letter case is free and swapping two neighbours is one edit.</summary>
    private static int Distance(string known, string given)
    {
        var a = known.ToUpperInvariant();
        var b = given.ToUpperInvariant();

        // The edits between the first i letters of one and the first j of the other.
        var edits = new int[a.Length + 1, b.Length + 1];

        int Fewest(int i, int j)
        {
            if (i == 0 || j == 0)
                return i + j;
            var addingOrDropping = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
            var replacing = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
            var isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
            var swapping = isSwap ? edits[i - 2, j - 2] + 1 : int.MaxValue;
            return Math.Min(addingOrDropping, Math.Min(replacing, swapping));
        }

        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
                edits[i, j] = Fewest(i, j);
        }

        return edits[a.Length, b.Length];
    }
}
