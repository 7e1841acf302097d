namespace PureQueue;

/// <summary>
/// Writes values, or reads them back in the same order. Each method takes the value to write and gives the value to
/// keep, so one description of a layout serves both ways. What is read is range-checked, and never names a type.
/// </summary>
internal sealed class Archive
{
    /// <summary>The version of the binary formats that is written.</summary>
    public const int LatestVersion = 2;

    private const long MostCount = 1L << 55;
    private const double NoTime = -1;

    private readonly BinaryWriter? writer;
    private readonly BinaryReader? reader;
    private readonly long end;

    public Archive(BinaryWriter writer) => this.writer = writer;

    public Archive(BinaryReader reader, long end, int version = LatestVersion)
    {
        Version = version;
        this.reader = reader;
        this.end = end;
    }

    public int Version { get; } = LatestVersion;

    public bool IsReading => reader is not null;

    public static Archive Reading(byte[] bytes) => new(new BinaryReader(new MemoryStream(bytes)), bytes.Length);

    public static byte[] Written(Action<Archive> store)
    {
        using var stream = new MemoryStream();
        store(new(new BinaryWriter(stream)));
        return stream.ToArray();
    }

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

    public long Count(long value, long most = MostCount)
    {
        value = Word(value);
        if (IsReading)
            Expect(value >= 0 && value <= most);
        return value;
    }

    /// <summary>An index into a list of this length.</summary>
    public int Index(int value, int length) => (int)Count(value, length - 1);

    public bool Flag(bool value) => Count(value ? 1 : 0, most: 1) == 1;

    public double Number(double value)
    {
        writer?.Write(value);
        return reader?.ReadDouble() ?? value;
    }

    public double? OptionalTime(double? value)
    {
        var time = Number(value ?? NoTime);
        return time >= 0 ? time : null;
    }

    public string Text(string? value)
    {
        var bytes = Bytes(Encoding.UTF8.GetBytes(value ?? ""));
        return IsReading ? Encoding.UTF8.GetString(bytes) : value ?? "";
    }

    public byte[] Bytes(byte[]? value)
    {
        value ??= [];
        var length = Length(value.Length);
        writer?.Write(value);
        return reader?.ReadBytes(length) ?? value;
    }

    /// <summary>A list. In reading, <paramref name="store"/> is given the default value for each item.</summary>
    public T[] List<T>(T[] items, Func<T, T> store)
    {
        var length = Length(items.Length);
        var stored = IsReading ? new T[length] : items;
        for (var i = 0; i < length; i++)
        {
            var item = store(stored[i]);
            if (IsReading)
                stored[i] = item;
        }

        return stored;
    }

    /// <summary>
    /// A <see cref="List"/> of <see cref="Count"/>s, in the same bytes. Every replication has hundreds, so they move in
    /// bulk.
    /// </summary>
    public long[] Counts(long[] counts, long most)
    {
        var length = Length(counts.Length);
        if (reader is not null)
            return CountList.Read(reader, length, most);
        CountList.Write(writer!, counts);
        return counts;
    }

    /// <summary>The entries of a dictionary, which reading adds to it.</summary>
    public void Map<TKey, TValue>(
        Dictionary<TKey, TValue> map,
        Func<TKey, TKey> storeKey,
        Func<TValue, TValue> storeValue
    )
        where TKey : notnull
    {
        var entries = List([.. map], entry => KeyValuePair.Create(storeKey(entry.Key), storeValue(entry.Value)));
        foreach (var (key, value) in entries)
            map[key] = value;
    }

    // Every item takes a byte at least, so a damaged length cannot ask for more memory than the file warrants.
    private int Length(int length) =>
        (int)Count(length, reader is null ? 0 : Math.Min(end - reader.BaseStream.Position, Array.MaxLength));
}
