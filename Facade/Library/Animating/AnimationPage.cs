using System.Security.Cryptography;
using System.Text.RegularExpressions;
using static PureQueue.Markup;

namespace PureQueue;

/// <summary>
/// The page of an animation. Its policy lets only its own script run, and users' names reach that script as data.
/// </summary>
internal static partial class AnimationPage
{
    // Each comes after those that it imports.
    private static readonly string[] Modules =
    [
        .. "reel text places film marks layout box crowd stage panels screen chart clock player main".Split(' '),
    ];

    /// <summary>A module in a page cannot import another, so they are joined into one.</summary>
    private static string Script { get; } =
        ImportOrExport().Replace(string.Concat(Modules.Select(name => OfResource($"{name}.js"))), "");

    public static string Render(Animation animation)
    {
        var first = animation.Films[0];
        var title = first.Network.Name ?? "Queueing animation";
        var unit = animation.Films.Select(film => film.Network.TimeUnit).FirstOrDefault(name => name is not null);
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)));
        var page = Of(
            $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{hash}'">
            <title>{title}</title><style>{OfResource("animation.css")}</style></head>
            <body data-unit="{unit}" data-followed="{Invariant($"{animation.Followed}")}">
            <h1>{title}</h1>{Page.Note(Lead(animation.Films))}
            {OfResource("controls.html")}
            <main>{animation.Films.Select(Section)}</main>
            {OfResource("help.html")}
            <script type="module">{Trusted(Script)}</script>
            </body></html>

            """
        );
        return page.ToString();
    }

    private static string? Lead(ImmutableArray<Film> films)
    {
        if (films is not [var left, var right])
            return null;
        return left.Source == right.Source && !left.Source.IsCiw
            ? "Both runs have the same seed: where their arrivals and services are alike, so are their customers."
            : "The two runs have different draws, so chance alone may part them.";
    }

    private static Markup Section(Film film)
    {
        var heading = film.Title is null ? Empty : Of($"<h2>{film.Title}</h2>");
        var isCutShort = Math.Max(film.Network.Nodes.Length, film.Network.Pools.Length) > Camera.MostDrawn;
        var note = Page.Note(
            isCutShort ? Invariant($"Only the first {Camera.MostDrawn} nodes and pools are drawn.") : null
        );
        return Of(
            $"""
            <section class="film" data-reel="{Convert.ToBase64String(film.Reel)}">{heading}{note}
            {OfResource("film.html")}</section>
            """
        );
    }

    [GeneratedRegex(@"^import [^;]*;\n|^export ", RegexOptions.Multiline)]
    private static partial Regex ImportOrExport();
}
