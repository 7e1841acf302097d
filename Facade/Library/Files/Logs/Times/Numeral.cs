using System.Buffers;

namespace PureQueue;

/// <summary>
/// The decimal mark that a number shows, and whether that could be a mark of thousands instead, as in 1,234.
/// </summary>
internal readonly record struct MarkEvidence(char Mark, bool IsAmbiguous);

/// <summary>Plain numbers, with a decimal point or comma and perhaps marks between the thousands.</summary>
internal static class Numeral
{
    private const int Longest = 400;
    private const int GroupSize = 3;
    private const string GroupMarks = ".,' \u00A0\u202F\u2019";
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private static readonly SearchValues<char> Allowed = SearchValues.Create("0123456789eE+-" + GroupMarks);
    private static readonly SearchValues<char> Grouping = SearchValues.Create(GroupMarks);

    public static MarkEvidence? Evidence(ReadOnlySpan<char> text)
    {
        var last = text.LastIndexOfAny('.', ',');
        if (last < 0)
            return null;
        var mark = text[last];
        var other = mark == '.' ? ',' : '.';
        var canGroup = Read(text, other) is not null;
        if (Read(text, mark) is not null)
            return new(mark, IsAmbiguous: canGroup);
        return canGroup ? new(other, IsAmbiguous: false) : null;
    }

    public static double? Read(ReadOnlySpan<char> text, char mark)
    {
        if (text.Length is 0 or > Longest || text.ContainsAnyExcept(Allowed))
            return null;
        var endOfWhole = text.IndexOfAny(mark, 'e', 'E');
        var whole = endOfWhole < 0 ? text : text[..endOfWhole];
        if (whole.ContainsAny(Grouping) && !IsInThousands(whole))
            return null;

        Span<char> plain = stackalloc char[text.Length];
        var length = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == mark)
                plain[length++] = '.';
            else if (!Grouping.Contains(text[i]))
                plain[length++] = text[i];
            else if (i >= whole.Length)
                return null;
        }

        var isNumber = double.TryParse(plain[..length], Plain, CultureInfo.InvariantCulture, out var number);

        // Adding zero turns a negative zero into a positive one.
        return isNumber && double.IsFinite(number) ? number + 0.0 : null;
    }

    /// <summary>Thousands come in threes, after one to three digits that do not start with a zero.</summary>
    private static bool IsInThousands(ReadOnlySpan<char> whole)
    {
        var digits = whole.TrimStart("+-");
        foreach (var range in digits.SplitAny(Grouping))
        {
            var group = digits[range];
            var isRight =
                range.Start.Value == 0
                    ? group.Length is >= 1 and <= GroupSize && group[0] != '0'
                    : group.Length == GroupSize;
            if (!isRight)
                return false;
        }

        return true;
    }
}
