using System.IO.Compression;

namespace PureQueue;

/// <summary>A log as delimited text. Any other format is turned into that, in a temporary file.</summary>
internal sealed class LogText(Stream stream, Encoding encoding, int firstLine = 1) : IDisposable
{
    /// <summary>
    /// The number by which its first line is known: 0 for a header that the file itself has no line for.
    /// </summary>
    public int FirstLine => firstLine;

    /// <exception cref="InputException">
    /// The file cannot be read, is of another format, or expands beyond the limit.
    /// </exception>
    public static LogText Open(string path, LogOptions options, LogRemarks remarks, CancellationToken cancellation)
    {
        var stream = InputFile.Open(path);
        try
        {
            if (FileFormat.Of(stream) == FileFormat.Gzip)
            {
                using var packed = stream;
                stream = Unpacked(packed, cancellation);
            }

            var text = From(stream, options, remarks, cancellation);
            if (!text.Uses(stream))
                stream.Dispose();
            return text;
        }
        catch (Exception e)
        {
            stream.Dispose();
            if (e is InputException or OperationCanceledException or OutOfMemoryException)
                throw;

            // Each format's library has its own exceptions for a damaged file.
            throw remarks.Refusal(
                e is TooLargeException
                    ? e.Message
                    : $"is damaged or cut short, and cannot be read: {Spelling.Shorten(e.Message)}"
            );
        }
    }

    public long Bytes => stream.Length;

    public TextReader Reader() => InputFile.Text(stream, encoding);

    public Stream AsUtf8()
    {
        stream.Position = 0;
        var preamble = new byte[encoding.Preamble.Length];
        stream.ReadAtLeast(preamble, preamble.Length, throwOnEndOfStream: false);
        stream.Position = encoding.Preamble.SequenceEqual(preamble) ? preamble.Length : 0;
        return Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8, leaveOpen: true);
    }

    public string Head(int letters)
    {
        using var reader = Reader();
        var buffer = new char[letters];
        return new(buffer, 0, reader.ReadBlock(buffer));
    }

    public void Dispose() => stream.Dispose();

    private static LogText From(Stream stream, LogOptions options, LogRemarks remarks, CancellationToken cancellation)
    {
        var format = FileFormat.Of(stream);
        if (options.Sheet is not null && format != FileFormat.Workbook)
            throw remarks.Refusal("is no workbook, so --sheet has no effect");
        if (format == FileFormat.Workbook)
            return Written(WorkbookRows.Of(stream, options, remarks), firstLine: 1, cancellation);
        if (format == FileFormat.Parquet)
            return Written(ParquetTable.Rows(stream), firstLine: 0, cancellation);
        if (format is not null)
            throw remarks.Refusal($"is {format.Name}, which is no format for a log; {format.Remedy}");

        var text = new LogText(stream, EncodingOf(stream, options, remarks));
        return FileFormat.OfText(text.Head(FileFormat.SniffedLetters)) switch
        {
            TextFormat.JsonLines => Written(Tabled(() => JsonRows.OfLines(text, remarks)), firstLine: 0, cancellation),
            TextFormat.JsonList => Written(Tabled(() => JsonRows.OfList(text)), firstLine: 0, cancellation),
            TextFormat.Xes => Written(Tabled(() => XesRows.Of(stream)), firstLine: 0, cancellation),
            TextFormat.OtherMarkup => throw remarks.Refusal("is XML or HTML, but not XES; save it as CSV or xlsx"),
            TextFormat.Binary => throw remarks.Refusal(
                "is binary, and in no format that is known; save it as CSV or xlsx"
            ),
            _ => text,
        };
    }

    /// <summary>A gzip file ends with the length of its last member, which shows whether it was cut short.</summary>
    private static FileStream Unpacked(Stream packed, CancellationToken cancellation)
    {
        using var unpacking = new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true);
        var copy = Spool.CopyOf(unpacking, Spool.MostBytes, cancellation);
        var tail = new byte[sizeof(uint)];
        packed.Seek(-tail.Length, SeekOrigin.End);
        packed.ReadExactly(tail);
        if (BitConverter.ToUInt32(tail) <= copy.Length && copy.Length > 0)
            return copy;
        copy.Dispose();
        throw new InvalidDataException("its compressed data end early");
    }

    private static Encoding EncodingOf(Stream stream, LogOptions options, LogRemarks remarks)
    {
        var given = options.Encoding is null ? null : Encodings.Named(options.Encoding);
        if (options.Encoding is not null && given is null)
            throw new InputException(
                $"no encoding \"{options.Encoding}\"; give a name or a code page, such as windows-1250"
            );
        if ((Encodings.DetectUnicode(stream) ?? given) is { } known)
            return known;
        remarks.Warnings.Add(
            "has bytes that are not Unicode, which were read as Windows-1252; if names look wrong, give --encoding"
        );
        return Encodings.Guess(stream);
    }

    /// <summary>A header of all the keys that any item has, and then a row for each item.</summary>
    private static IEnumerable<IEnumerable<string>> Tabled(Func<IEnumerable<Dictionary<string, string>>> items)
    {
        const int mostKeys = 1000;
        var keys = items().SelectMany(item => item.Keys).Distinct().Take(mostKeys + 1).ToList();
        if (keys.Count > mostKeys)
            throw new TooLargeException(Invariant($"has more than the limit of {mostKeys:N0} keys"));
        return items().Select(item => keys.Select(key => item.GetValueOrDefault(key, ""))).Prepend(keys);
    }

    private static LogText Written(IEnumerable<IEnumerable<string>> rows, int firstLine, CancellationToken cancellation)
    {
        static string Quoted(string cell) =>
            cell.Length == 0
                ? ""
                : $"\"{cell.ReplaceLineEndings(" ").Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

        var file = Spool.Create();
        try
        {
            using var writer = new StreamWriter(file, Encoding.UTF8, bufferSize: 1 << 16, leaveOpen: true);
            foreach (var row in rows)
            {
                cancellation.ThrowIfCancellationRequested();

                // The last separator keeps a lone column from being read as one with decimal commas.
                writer.WriteLine(string.Join(',', row.Select(Quoted).Append("")));
                Spool.RefuseBeyond(Spool.MostBytes, file.Position);
            }

            return new(file, Encoding.UTF8, firstLine);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private bool Uses(Stream other) => stream == other;
}
