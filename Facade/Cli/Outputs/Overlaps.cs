namespace PureQueue.Cli;

/// <summary>Refuses an output that would overwrite an input, another output, or an experiment's own files.</summary>
internal static class Overlaps
{
    // Many disks ignore letter case, and a command should mean the same on all of them.
    private static readonly StringComparer SameName = StringComparer.OrdinalIgnoreCase;

    public static void Refuse(string?[] outputs, string?[] inputs)
    {
        var taken = new Dictionary<string, string>(SameName);
        foreach (var path in Named(inputs))
        {
            var place = PlaceOf(path, standard: "/dev/stdin");
            if (!OutputPath.IsDevice(place))
                taken[place] = path;
        }

        foreach (var path in Named(outputs).Where(path => path != OutputPath.Nowhere))
        {
            var place = PlaceOf(path, standard: "/dev/stdout");
            if (taken.TryGetValue(place, out var other))
                throw NamedTwice(path, other);
            taken[place] = path;
        }
    }

    /// <summary>Refuses a path that is one of those that <c>--out</c> keeps, or is in one of them.</summary>
    public static void RefuseInFolder(string folder, string?[] paths, Func<string, bool> isKept)
    {
        var top = PartsOf(PlaceOf(folder));
        foreach (var path in Named(paths))
        {
            var parts = PartsOf(PlaceOf(path));
            var isInside = parts.Take(top.Length).SequenceEqual(top, SameName);
            if (isInside && (parts.Length == top.Length || isKept(parts[top.Length].ToLowerInvariant())))
                throw Messages.BadInput($"is one of the files that --out {folder} keeps; choose another name", path);
        }
    }

    public static bool IsDirectlyIn(string folder, string path) =>
        Path.GetDirectoryName(PlaceOf(path)) == PlaceOf(folder);

    private static InputException NamedTwice(string path, string other)
    {
        var also = other == path ? "" : $" (also as {other})";
        return Messages.BadInput(
            $"is named twice{also}, so one use would overwrite the other; choose another name",
            path
        );
    }

    private static string[] PartsOf(string place) =>
        place.Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);

    private static string PlaceOf(string path, string standard = OutputPath.Standard)
    {
        try
        {
            return OutputPath.Resolved(path == OutputPath.Standard ? standard : path);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // Opening it will say what is wrong.
            return path;
        }
    }

    private static IEnumerable<string> Named(string?[] paths) => paths.OfType<string>().Where(path => path.Length > 0);
}
