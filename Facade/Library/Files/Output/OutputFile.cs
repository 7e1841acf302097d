using Microsoft.Win32.SafeHandles;

namespace PureQueue;

/// <summary>
/// The one way in which anything is written. A file appears whole or not at all: it is written beside its path, and
/// renamed on <see cref="Commit(bool)"/>. A pipe, a device or a standard stream is written to as it is.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;

    // Unbuffered, so that closing it cannot fail. Those who write to it gather their bytes first.
    private readonly Stream opened;

    private readonly string? target;
    private bool isKept;

    /// <exception cref="InputException">The path cannot be written.</exception>
    public OutputFile(string path)
    {
        Name = path;
        try
        {
            if (OpenInPlace(path) is { } inPlace)
            {
                opened = inPlace;
            }
            else
            {
                target = OutputPath.Resolved(path);
                Location = Path.Join(Path.GetDirectoryName(target), $".pureq-{Path.GetRandomFileName()}.part");
                opened = new FileStream(Location, FileMode.CreateNew, FileAccess.Write, Shared, bufferSize: 0);
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(Location, File.GetUnixFileMode(target));
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"cannot be written: {OutputException.CauseOf(e)}", path);
        }

        Stream = new(opened, path == OutputPath.Standard ? "standard output" : path);
    }

    /// <summary>The path as the user gave it.</summary>
    public string Name { get; }

    public OutputStream Stream { get; }

    /// <summary>The file in which its bytes are now; null for a pipe, a device or a standard stream.</summary>
    public string? Location { get; private set; }

    /// <summary>Where <see cref="SetAside"/> keeps what is to become a file.</summary>
    public static string AsideOf(string path) => OutputPath.Resolved(path) + ".pureq-part";

    public static void WriteText(string path, string text)
    {
        using var file = new OutputFile(path);
        file.Commit(text);
    }

    public void Commit(string text)
    {
        Stream.Write(Encoding.UTF8.GetBytes(text));
        Commit();
    }

    /// <summary>
    /// Puts the file in place. A durable one is on the disk first, so that a power cut cannot leave it empty.
    /// </summary>
    public void Commit(bool durable = true) =>
        Stream.Attempt(() =>
        {
            if (durable && target is not null)
                ((FileStream)opened).Flush(flushToDisk: true);
            opened.Dispose();
            if (target is not null)
                KeepAs(target);
        });

    /// <summary>Keeps what has been written, and all that follows, where a later process can find it.</summary>
    public void SetAside()
    {
        if (!isKept)
            Stream.Attempt(() => KeepAs(AsideOf(Name)));
    }

    public void Dispose()
    {
        opened.Dispose();
        if (Location is not null && !isKept && File.Exists(Location))
            File.Delete(Location);
    }

    /// <summary>Opens what cannot be replaced. For any other file, opening proves that it may be.</summary>
    private static Stream? OpenInPlace(string path)
    {
        if (path.Length == 0)
            throw new IOException("the name is empty");
        if (OutputPath.IsStandardOutput(path))
            return OpenStandardOutput();
        if (OutputPath.IsStandardError(path))
            return Console.OpenStandardError();

        var full = Path.GetFullPath(path);
        if (Directory.Exists(full) || Path.EndsInDirectorySeparator(full))
            throw new IOException("it is a folder; name a file");
        if (!Directory.Exists(Path.GetDirectoryName(full)))
            throw new IOException("its folder does not exist; create it first");
        var isDevice = OutputPath.IsDevice(full) || OutputPath.IsDevice(OutputPath.Resolved(full));
        if (!isDevice && !File.Exists(OutputPath.Resolved(full)))
            return null;

        var stream = new FileStream(full, FileMode.Open, FileAccess.Write, Shared, bufferSize: 0);
        if (stream.CanSeek && !isDevice)
        {
            stream.Dispose();
            return null;
        }

        if (stream.CanSeek)
            stream.Seek(0, SeekOrigin.End);
        return stream;
    }

    /// <summary>
    /// The console's stream shares its position in a file with the shell, but does not say when a pipe's reader has
    /// gone.
    /// </summary>
    private static Stream OpenStandardOutput()
    {
        if (OperatingSystem.IsWindows())
            return Console.OpenStandardOutput();
        var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        if (!stream.CanSeek)
            return stream;
        stream.Dispose();
        return Console.OpenStandardOutput();
    }

    private void KeepAs(string path)
    {
        File.Move(Location!, path, overwrite: true);
        Location = path;
        isKept = true;
    }
}
