namespace PureQueue;

/// <summary>Reads the words of a stored state one by one, and refuses any that is out of range.</summary>
internal sealed class WordReader(IReadOnlyList<long> words)
{
    private const long MostCount = 1L << 62;

    private int position;

    public bool IsAtEnd => position == words.Count;

    public long Word() => IsAtEnd ? throw new FormatException("its state ends early") : words[position++];

    /// <summary>A whole number from <paramref name="least"/> and below <paramref name="bound"/>.</summary>
    public long Between(long least, long bound)
    {
        var word = Word();
        return word >= least && word < bound ? word : throw new FormatException("its state has a number out of range");
    }

    public long Count(long bound = MostCount) => Between(0, bound);

    public int Index(long bound = 1L << 31) => (int)Count(bound);

    public bool Flag() => Count(2) == 1;

    public double? OptionalTime()
    {
        var time = BitConverter.Int64BitsToDouble(Word());
        return time >= 0 ? time : null;
    }

    public double Time() => OptionalTime() ?? throw new FormatException("its state has a negative time");

    public double DateUpTo(double now)
    {
        var date = Time();
        return date <= now ? date : throw new FormatException("its state has a date in the future");
    }

    /// <summary>A count, and that many items. Each takes a word at least, which bounds the count.</summary>
    public List<T> Each<T>(Func<T> read) => [.. Enumerable.Range(0, Index(words.Count - position)).Select(_ => read())];
}
