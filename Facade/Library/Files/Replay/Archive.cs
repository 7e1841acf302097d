namespace PureQueue;

/// <summary>
/// Writes values, or reads them back in the same order. Each method takes the value to write and gives the value to
/// keep, so one description of a layout serves both ways. What is read is range-checked, and never names a type.
/// </summary>
internal sealed class Archive
{
    private readonly BinaryWriter? writer;
    private readonly BinaryReader? reader;
    private readonly long end;

    public Archive(BinaryWriter writer) => this.writer = writer;

    public Archive(BinaryReader reader, long end) => (this.reader, this.end) = (reader, end);

    public bool IsReading => reader is not null;

    public static void Expect(bool holds)
    {
        if (!holds)
            throw new FormatException("it has a value out of range");
    }

    /// <summary>Any whole number, seven bits to a byte.</summary>
    public long Word(long value)
    {
        writer?.Write7BitEncodedInt64(value);
        return reader?.Read7BitEncodedInt64() ?? value;
    }

    public long Count(long value, long most = 1L << 55)
    {
        value = Word(value);
        Expect(!IsReading || value >= 0 && value <= most);
        return value;
    }

    public bool Flag(bool value) => Count(value ? 1 : 0, 1) == 1;

    public double Number(double value)
    {
        writer?.Write(value);
        return reader?.ReadDouble() ?? value;
    }

    /// <summary>A time that may be absent, which is stored as -1.</summary>
    public double? OptionalTime(double? value) => Number(value ?? -1) is >= 0 and var time ? time : null;

    public string Text(string? value)
    {
        var bytes = Encoding.UTF8.GetBytes(value ?? "");
        var length = Length(bytes.Length);
        writer?.Write(bytes);
        return reader is null ? value ?? "" : Encoding.UTF8.GetString(reader.ReadBytes(length));
    }

    public T[] List<T>(T[] items, Func<T, T> store)
    {
        var length = Length(items.Length);
        var stored = IsReading ? new T[length] : items;
        for (var i = 0; i < length; i++)
            if (store(stored[i]) is var item && IsReading)
                stored[i] = item;
        return stored;
    }

    // Every item takes a byte at least, so a damaged length cannot ask for more memory than the file warrants.
    private int Length(int length) =>
        (int)Count(length, reader is null ? 0 : Math.Min(end - reader.BaseStream.Position, Array.MaxLength));
}
