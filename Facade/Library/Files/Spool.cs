namespace PureQueue;

/// <summary>An input is beyond a stated limit.</summary>
internal sealed class TooLargeException(string message) : IOException(message);

/// <summary>Temporary files for what must be read more than once, and would not fit in memory.</summary>
internal static class Spool
{
    public const long MostBytes = 4L << 30;

    private const int BufferSize = 1 << 16;

    /// <summary>An empty file, which is gone once it is closed, or the process is.</summary>
    public static FileStream Create()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, BufferSize);
        File.Delete(path);
        return file;
    }

    /// <exception cref="TooLargeException">The source has more than so many bytes.</exception>
    public static FileStream CopyOf(Stream source, long mostBytes, CancellationToken cancellation = default)
    {
        var copy = Create();
        try
        {
            var buffer = new byte[BufferSize];
            for (var read = source.Read(buffer); read > 0; read = source.Read(buffer))
            {
                cancellation.ThrowIfCancellationRequested();
                RefuseBeyond(mostBytes, copy.Position + read);
                copy.Write(buffer, 0, read);
            }

            copy.Position = 0;
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    public static void RefuseBeyond(long mostBytes, long bytes, string what = "its content is")
    {
        if (bytes > mostBytes)
            throw new TooLargeException(Invariant($"{what} beyond the limit of {mostBytes >> 20:N0} MB"));
    }
}
