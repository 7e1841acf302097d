using System.Text;

namespace PureQueue;

/// <summary>
/// Unicode's normal form C, in which an accent is part of its letter. The runtime's own does nothing where the system's
/// tables are missing, and a seed must draw the same everywhere.
/// </summary>
internal static class Nfc
{
    private const char FirstMark = '\u0300';

    /// <summary>Whether a text has letters that can be written in more than one way.</summary>
    public static bool MayChange(ReadOnlySpan<char> text) => text.ContainsAnyInRange(FirstMark, char.MaxValue);

    public static string Of(string text)
    {
        if (!MayChange(text))
            return text;
        var letters = new List<int>();
        for (var i = 0; i < text.Length; i += char.IsSurrogatePair(text, i) ? 2 : 1)
            Decompose(char.IsSurrogatePair(text, i) ? char.ConvertToUtf32(text, i) : text[i], letters);

        var result = new StringBuilder();
        foreach (var letter in Composed(InOrder(letters)))
            result.Append(letter > char.MaxValue ? char.ConvertFromUtf32(letter) : $"{(char)letter}");
        return result.ToString();
    }

    private static int ClassOf(int letter) => Tables.Classes.GetValueOrDefault(letter);

    private static void Decompose(int letter, List<int> into)
    {
        if (!Tables.Parts.TryGetValue(letter, out var parts))
        {
            into.Add(letter);
            return;
        }

        foreach (var part in parts)
            Decompose(part, into);
    }

    /// <summary>Sorts the marks after each letter by their class.</summary>
    private static IEnumerable<int> InOrder(List<int> letters)
    {
        var starters = 0;
        var keyed = letters.ConvertAll(letter => (Letter: letter, Run: ClassOf(letter) == 0 ? ++starters : starters));
        return keyed.OrderBy(each => each.Run).ThenBy(each => ClassOf(each.Letter)).Select(each => each.Letter);
    }

    private static List<int> Composed(IEnumerable<int> letters)
    {
        var result = new List<int>();
        int? starter = null;
        foreach (var letter in letters)
        {
            var isBlocked = starter is null || (starter != result.Count - 1 && ClassOf(result[^1]) >= ClassOf(letter));
            if (!isBlocked && Composite(result[starter!.Value], letter) is { } composite)
            {
                result[starter.Value] = composite;
                continue;
            }

            if (ClassOf(letter) == 0)
                starter = result.Count;
            result.Add(letter);
        }

        return result;
    }

    private static int? Composite(int first, int second) =>
        Tables.Composites.TryGetValue((first, second), out var composite) ? composite : Syllable(first, second);

    /// <summary>Korean syllables are numbered by their leading consonant, vowel and final consonant.</summary>
    private static int? Syllable(int first, int second)
    {
        const int firstSyllable = 0xAC00;
        const int vowels = 21;
        const int finals = 28;
        if (first is >= 0x1100 and <= 0x1112 && second is >= 0x1161 and <= 0x1175)
            return firstSyllable + ((first - 0x1100) * vowels + second - 0x1161) * finals;
        var isOpen = first is >= firstSyllable and <= 0xD7A3 && (first - firstSyllable) % finals == 0;
        return isOpen && second is > 0x11A7 and <= 0x11C2 ? first + second - 0x11A7 : null;
    }

    /// <summary>Read only when a name needs them.</summary>
    private static class Tables
    {
        public static readonly ImmutableDictionary<int, int[]> Parts = Entries(
                $"{UnicodeData.Composites} {UnicodeData.Aliases}"
            )
            .ToImmutableDictionary(entry => entry[0], entry => entry[1..]);

        public static readonly ImmutableDictionary<(int, int), int> Composites = Entries(UnicodeData.Composites)
            .ToImmutableDictionary(entry => (entry[1], entry[2]), entry => entry[0]);

        public static readonly ImmutableDictionary<int, int> Classes = Entries(UnicodeData.MarkClasses)
            .SelectMany(
                entry => Enumerable.Range(entry[0], entry[^2] - entry[0] + 1),
                (entry, mark) => KeyValuePair.Create(mark, entry[^1])
            )
            .ToImmutableDictionary();

        private static IEnumerable<int[]> Entries(string table) =>
            table
                .Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Select(entry => Array.ConvertAll(entry.Split('=', '+', '-'), number => Convert.ToInt32(number, 16)));
    }
}
