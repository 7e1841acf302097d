namespace PureQueue;

/// <summary>An output that appears whole or not at all: it is written beside its path, and renamed on <see cref="Commit(bool)"/>.</summary>
internal sealed class AtomicFile : IDisposable
{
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
            if (File.Exists(target))
            {
                // Opening proves that it may be replaced. A pipe or a device cannot be, and is written to as it is.
                Stream = new(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
                var isDevice = IsDevice(target);
                target = File.ResolveLinkTarget(target, returnFinalTarget: true)?.FullName ?? target;
                if (!Stream.CanSeek || isDevice || IsDevice(target))
                    return;
                Stream.Dispose();
            }

            temporary = Path.Join(Path.GetDirectoryName(target), $".pureq-{Path.GetRandomFileName()}.part");
            Stream = new(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, 1 << 16);
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"cannot be written: {(e is UnauthorizedAccessException ? "permission is denied" : e.Message)}",
                path
            );
        }
    }

    public FileStream Stream { get; }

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

    /// <summary>Puts the file in place. A durable one is on the disk first, so that a power cut cannot leave it empty.</summary>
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

    private static bool IsDevice(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal);
}
