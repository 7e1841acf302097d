namespace PureQueue;

/// <summary>How users' text is decoded.</summary>
internal static class Encodings
{
    private const int SampleSize = 512;

    /// <summary>The guess for text that is not Unicode.</summary>
    public static Encoding WesternEuropean => Named("windows-1252")!;

    /// <summary>The form of Unicode that the bytes mark or imply, or null if they are not Unicode.</summary>
    public static Encoding? DetectUnicode(Stream stream)
    {
        var sample = new byte[SampleSize];
        Array.Resize(ref sample, stream.ReadAtLeast(sample, SampleSize, throwOnEndOfStream: false));

        // A mark of UTF-32 starts like one of UTF-16, so it is tried first.
        Encoding[] marked =
        [
            Encoding.UTF32,
            new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            Encoding.UTF8,
        ];
        return Array.Find(marked, encoding => sample.AsSpan().StartsWith(encoding.Preamble))
            ?? UnmarkedUtf16(sample)
            ?? (IsUtf8(stream) ? Encoding.UTF8 : null);
    }

    /// <summary>
    /// The encoding of a text that is not Unicode throughout. If most of its accents are UTF-8, the others have strayed
    /// in, and must not spoil them.
    /// </summary>
    public static Encoding Guess(Stream stream)
    {
        using var lenient = InputFile.Text(stream, Encoding.UTF8);
        var balance = 0L;
        for (var letter = lenient.Read(); letter >= 0; letter = lenient.Read())
        {
            if (!char.IsAscii((char)letter))
                balance += letter == Rune.ReplacementChar.Value ? -1 : 1;
        }

        return balance >= 0 ? StrayBytes.InUtf8 : WesternEuropean;
    }

    /// <summary>The encoding of this name or code page number, if there is one.</summary>
    public static Encoding? Named(string name)
    {
        var number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        try
        {
            if (ushort.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var page) && page > 0)
                return CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Without a mark, UTF-16 shows in the zero half of every ASCII letter.</summary>
    private static Encoding? UnmarkedUtf16(byte[] sample)
    {
        var zeros = new int[2];
        for (var i = 0; i < sample.Length; i++)
            zeros[i % 2] += sample[i] == 0 ? 1 : 0;
        if (Math.Abs(zeros[0] - zeros[1]) * 4 <= sample.Length)
            return null;
        return zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    private static bool IsUtf8(Stream stream)
    {
        using var strict = InputFile.Text(stream, new UTF8Encoding(false, throwOnInvalidBytes: true));
        var buffer = new char[1 << 14];
        try
        {
            while (!strict.EndOfStream)
                strict.Read(buffer);
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }
}
