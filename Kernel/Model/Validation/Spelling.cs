namespace PureQueue;

/// <summary>Messages about names that are not known.</summary>
internal static class Spelling
{
    public static string Unknown(string kind, string name, IEnumerable<string> known)
    {
        // A model may have very many names, and as many mistakes.
        var candidates = known.Take(2000).ToList();
        var closest =
            name.Length > 100
                ? null
                : candidates
                    .Where(each => Math.Abs(each.Length - name.Length) <= 3)
                    .MinBy(each => Distance(each, name));
        var remedy =
            closest is not null && Distance(closest, name) <= Math.Max(1, name.Length / 3)
                ? $"did you mean \"{closest}\"?"
            : candidates.Count == 0 ? "there is none"
            : $"choose from {string.Join(", ", candidates.Take(30))}{(candidates.Count > 30 ? ", ..." : "")}";
        return $"no {kind} \"{Shorten(name)}\"; {remedy}";
    }

    public static string Shorten(string text) => text.Length <= 100 ? text : text[..100] + "...";

    // Edits needed, where letter case is free and swapping two neighbours is one edit.
    private static int Distance(string known, string given)
    {
        var (a, b) = (known.ToUpperInvariant(), given.ToUpperInvariant());
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                            edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }
}
