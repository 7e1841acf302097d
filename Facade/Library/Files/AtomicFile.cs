namespace PureQueue;

/// <summary>
/// An output that appears whole or not at all: it is written beside its path, and renamed on
/// <see cref="Commit(bool)"/>.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private const int BufferSize = 1 << 16;

    private readonly string target;
    private readonly string? temporary;

    /// <exception cref="InputException">The path cannot be written.</exception>
    public AtomicFile(string path)
    {
        try
        {
            target = Path.GetFullPath(path);
            if (Directory.Exists(target))
                throw new IOException("it is a folder; name a file");
            if (!Directory.Exists(Path.GetDirectoryName(target)))
                throw new IOException("its folder does not exist; create it first");
            if (OpenInPlace(target) is { } pipe)
            {
                Stream = pipe;
                return;
            }

            target = Resolved(target);
            temporary = Path.Join(Path.GetDirectoryName(target), $".pureq-{Path.GetRandomFileName()}.part");
            Stream = new(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, BufferSize);
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = e is UnauthorizedAccessException ? "permission is denied" : e.Message;
            throw new InputException($"cannot be written: {cause}", path);
        }
    }

    public FileStream Stream { get; }

    /// <summary>The full path of the file that a path stands for, through any links to it.</summary>
    public static string Resolved(string path)
    {
        var full = Path.GetFullPath(path);
        return File.Exists(full) ? File.ResolveLinkTarget(full, returnFinalTarget: true)?.FullName ?? full : full;
    }

    /// <summary>Refuses a bad path now, for a file that will be written later.</summary>
    public static void CheckWritable(string path) => new AtomicFile(path).Dispose();

    public static void WriteText(string path, string text)
    {
        using var file = new AtomicFile(path);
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
    public void Commit(bool durable = true)
    {
        Stream.Flush(durable && temporary is not null);
        Stream.Dispose();
        if (temporary is not null)
            File.Move(temporary, target, overwrite: true);
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        catch (IOException)
        {
            // A full disk fails this flush too, and what it held is being thrown away.
        }

        if (temporary is not null)
            File.Delete(temporary);
    }

    /// <summary>
    /// A pipe or a device cannot be replaced, and is written to as it is. For any other file, opening proves that it
    /// may be.
    /// </summary>
    private static FileStream? OpenInPlace(string path)
    {
        if (!File.Exists(path))
            return null;
        var stream = new FileStream(
            path,
            FileMode.Open,
            FileAccess.Write,
            FileShare.ReadWrite | FileShare.Delete,
            BufferSize
        );
        if (!stream.CanSeek || IsDevice(path) || IsDevice(Resolved(path)))
            return stream;
        stream.Dispose();
        return null;
    }

    private static bool IsDevice(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal);
}
