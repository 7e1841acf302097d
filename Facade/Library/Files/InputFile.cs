namespace PureQueue;

/// <summary>The one place where users' files are opened and their text is decoded.</summary>
internal static class InputFile
{
    /// <summary>A stream that can be read more than once, even if the path is a pipe.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static Stream Open(string path, long mostBytes = int.MaxValue / 2)
    {
        try
        {
            if (Directory.Exists(path))
                throw new IOException("it is a folder; name a file");
            var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                1 << 16
            );
            if (file.CanSeek && file.Length > 0)
                return file;
            using (file)
            {
                var (copy, buffer) = (new MemoryStream(), new byte[1 << 16]);
                while (file.Read(buffer) is > 0 and var read && copy.Length <= mostBytes)
                    copy.Write(buffer, 0, read);
                if (copy.Length > mostBytes)
                    throw new IOException(Invariant($"it is beyond the limit of {mostBytes >> 20} MB"));
                copy.Position = 0;
                return copy;
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                e is FileNotFoundException or DirectoryNotFoundException
                    ? "no such file"
                    : $"cannot be read: {e.Message}",
                path
            );
        }
    }

    /// <summary>The encoding that the bytes mark or imply. If they are not Unicode, it is a guess: Western European Windows.</summary>
    public static (Encoding Encoding, bool IsGuess) Detect(Stream stream)
    {
        var head = new byte[512];
        var start = head.AsSpan(0, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        stream.Position = 0;
        foreach (
            var marked in new[]
            {
                Encoding.UTF32,
                new UTF32Encoding(true, true),
                Encoding.Unicode,
                Encoding.BigEndianUnicode,
                Encoding.UTF8,
            }
        )
            if (start.StartsWith(marked.Preamble))
                return (marked, false);

        // Without a mark, UTF-16 shows in the zero half of every ASCII letter.
        var zeros = new int[2];
        for (var i = 0; i < start.Length; i++)
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        if (Math.Abs(zeros[0] - zeros[1]) * 4 > start.Length)
            return (zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode, false);
        return IsUtf8(stream) ? (Encoding.UTF8, false) : (Named("windows-1252")!, true);
    }

    /// <summary>The encoding of this name or code page number, if there is one.</summary>
    public static Encoding? Named(string name)
    {
        var number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        var isPage =
            int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var page)
            && page is > 0 and <= ushort.MaxValue;
        try
        {
            return isPage
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static StreamReader Text(Stream stream, Encoding encoding)
    {
        stream.Position = 0;
        return new(stream, encoding, detectEncodingFromByteOrderMarks: true, 1 << 16, leaveOpen: true);
    }

    private static bool IsUtf8(Stream stream)
    {
        using var strict = Text(stream, new UTF8Encoding(false, throwOnInvalidBytes: true));
        var buffer = new char[1 << 14];
        try
        {
            while (strict.Read(buffer) > 0)
                continue;
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }
}
