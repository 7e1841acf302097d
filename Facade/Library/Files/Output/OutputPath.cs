namespace PureQueue;

/// <summary>What a path stands for.</summary>
internal static class OutputPath
{
    /// <summary>Standard output as an output, and standard input as an input.</summary>
    public const string Standard = "-";

    public const string Nowhere = "/dev/null";

    // As many as Linux follows.
    private const int MostLinks = 40;

    /// <summary>The full path of a file, through the links in each of its parts. The file need not exist.</summary>
    /// <exception cref="IOException">The links go round in a circle.</exception>
    public static string Resolved(string path)
    {
        var linksLeft = MostLinks;

        string Follow(string full)
        {
            if (Path.GetDirectoryName(full) is not { } parent)
                return full;
            var folder = Follow(parent);
            var here = Path.Join(folder, Path.GetFileName(full));
            if (new FileInfo(here).LinkTarget is not { } target)
                return here;
            if (linksLeft-- == 0)
                throw new IOException("its links go round in a circle");
            return Follow(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, folder)));
        }

        return Follow(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
    }

    /// <summary>Whether it names standard output, or the file to which that is redirected.</summary>
    public static bool IsStandardOutput(string path) => path == Standard || LeadsTo("/dev/stdout", path);

    public static bool IsStandardError(string path) => LeadsTo("/dev/stderr", path);

    /// <summary>Whether it names a device or an open descriptor, which cannot be replaced.</summary>
    public static bool IsDevice(string fullPath)
    {
        bool IsUnder(string folder) => fullPath.StartsWith(folder, StringComparison.Ordinal);
        return (IsUnder("/dev/") && !IsUnder("/dev/shm/")) || IsUnder("/proc/");
    }

    private static bool LeadsTo(string stream, string path) =>
        !OperatingSystem.IsWindows() && path != Nowhere && Resolved(path) == Resolved(stream);
}
