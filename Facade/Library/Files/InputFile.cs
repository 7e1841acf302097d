namespace PureQueue;

/// <summary>The one place where users' files are opened.</summary>
internal static class InputFile
{
    private const int BufferSize = 1 << 16;

    /// <summary>A stream that can be read more than once, even if the path is a pipe.</summary>
    /// <param name="path">The file, or <c>-</c> for standard input.</param>
    /// <param name="mostBytes">The most that is taken from a pipe.</param>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static Stream Open(string path, long mostBytes = Spool.MostBytes)
    {
        try
        {
            if (path == OutputPath.Standard)
                return Spool.CopyOf(Console.OpenStandardInput(), mostBytes);
            if (Directory.Exists(path))
                throw new IOException("it is a folder; name a file");
            var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                BufferSize
            );
            if (file.CanSeek && file.Length > 0)
                return file;
            using (file)
                return Spool.CopyOf(file, mostBytes);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var isMissing = e is FileNotFoundException or DirectoryNotFoundException;
            throw new InputException(isMissing ? "no such file" : $"cannot be read: {e.Message}", path);
        }
    }

    /// <summary>The stream's text from its start. A byte-order mark overrides the encoding.</summary>
    public static StreamReader Text(Stream stream, Encoding encoding)
    {
        stream.Position = 0;
        return new(stream, encoding, detectEncodingFromByteOrderMarks: true, BufferSize, leaveOpen: true);
    }
}
