using System.Net;
using System.Runtime.CompilerServices;

namespace PureQueue;

/// <summary>
/// HTML or SVG that is safe to put in a page. It can only be made from a template, whose holes are escaped unless they
/// are markup already.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder text = new(literalLength + 8 * formattedCount);

    public static Markup Empty => new(0, 0);

    public static Markup Of(Markup template) => template;

    /// <summary>Text that is the library's own, and holds nothing of a user's.</summary>
    public static Markup Trusted(string text)
    {
        var markup = Empty;
        markup.AppendLiteral(text);
        return markup;
    }

    /// <summary>One of the library's own files, such as a style sheet.</summary>
    public static Markup OfResource(string name)
    {
        using var file = new StreamReader(typeof(Markup).Assembly.GetManifestResourceStream(name)!);
        return Trusted(file.ReadToEnd().ReplaceLineEndings("\n"));
    }

    public void AppendLiteral(string literal) => text.Append(literal);

    public void AppendFormatted(string? value) => text.Append(WebUtility.HtmlEncode(value));

    public void AppendFormatted(double value) => text.Append(CultureInfo.InvariantCulture, $"{value:0.#}");

    public void AppendFormatted(Markup? markup) => text.Append(markup?.text);

    public void AppendFormatted(IEnumerable<Markup> parts)
    {
        foreach (var part in parts)
            text.Append(part.text);
    }

    public override string ToString() => text.ToString();
}
