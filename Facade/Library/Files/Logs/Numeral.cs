using System.Buffers;

namespace PureQueue;

/// <summary>Plain numbers, with a decimal point or comma and perhaps marks between the thousands.</summary>
internal static class Numeral
{
    private static readonly SearchValues<char> Allowed = SearchValues.Create("0123456789.,eE+-' \u00A0\u202F\u2019");

    /// <summary>The decimal mark that a number shows, if it has one, and whether that could be a mark of thousands instead, as in 1,234.</summary>
    public static (char? Mark, bool IsAmbiguous) Evidence(ReadOnlySpan<char> text)
    {
        var last = text.LastIndexOfAny('.', ',');
        if (last < 0 || text.ContainsAnyExcept(Allowed))
            return (null, false);
        var (mark, other) = text[last] == '.' ? ('.', ',') : (',', '.');
        var canGroup = Read(text, other) is not null;
        return Read(text, mark) is not null ? (mark, canGroup) : (canGroup ? other : null, false);
    }

    public static double? Read(ReadOnlySpan<char> text, char mark)
    {
        const NumberStyles style =
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        if (text.Length is 0 or > 400 || text.ContainsAnyExcept(Allowed))
            return null;
        Span<char> plain = stackalloc char[text.Length];
        var (length, sinceGroup, groups, inWhole) = (0, 0, 0, true);
        foreach (var letter in text)
        {
            var isGroup = letter != mark && letter is not (>= '0' and <= '9' or 'e' or 'E' or '+' or '-');

            // Thousands come in threes, after one to three digits that do not start with a zero.
            if (
                isGroup
                && (
                    !inWhole
                    || (groups++ == 0 ? sinceGroup is < 1 or > 3 || plain[length - sinceGroup] == '0' : sinceGroup != 3)
                )
            )
                return null;
            var endsWhole = inWhole && (letter == mark || letter is 'e' or 'E');
            if (endsWhole && groups > 0 && sinceGroup != 3)
                return null;
            inWhole &= !endsWhole;
            sinceGroup =
                isGroup ? 0
                : char.IsAsciiDigit(letter) ? sinceGroup + 1
                : sinceGroup;
            if (!isGroup)
                plain[length++] = letter == mark ? '.' : letter;
        }

        return
            (!inWhole || groups == 0 || sinceGroup == 3)
            && double.TryParse(plain[..length], style, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            ? number + 0.0
            : null;
    }
}
