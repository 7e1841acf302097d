using System.Numerics;

namespace PureQueue;

/// <summary>
/// The seats (servers of the current shift, counted from 1) that are taken. Its size follows the seats used and not
/// the seats there are, so a million servers cost no more than ten. Its methods change this value alone, and no copy.
/// </summary>
internal struct SeatSet
{
    private const int WordSize = 64;
    private const int WordsInPlace = 2;
    private const long AllFree = -1;

    // The first words are held in place, with a bit for each seat taken, so that most nodes never allocate for servers.
    private ulong first;
    private ulong second;

    // The words beyond, by their index, with a bit for each seat that is free. Words that are absent are full, except
    // that the last entry is always wholly free and stands for all words from there on. Null is all free.
    private Tree<Tally>? freeWords;

    public readonly int LowestFree
    {
        get
        {
            if (first != ulong.MaxValue)
                return 1 + BitOperations.TrailingZeroCount(~first);
            if (second != ulong.MaxValue || freeWords is null)
                return 1 + WordSize + BitOperations.TrailingZeroCount(~second);
            var word = freeWords.First();
            return 1 + (int)word.Key * WordSize + BitOperations.TrailingZeroCount(word.Value);
        }
    }

    private readonly long FirstUntouchedWord => freeWords is null ? WordsInPlace : freeWords.At(freeWords.Size - 1).Key;

    /// <summary>Takes a free seat, or frees a taken one.</summary>
    public void Toggle(int seat)
    {
        if (seat <= WordSize)
            first ^= BitOf(seat);
        else if (seat <= WordsInPlace * WordSize)
            second ^= BitOf(seat);
        else
            ToggleBeyond(seat);
    }

    public readonly bool IsTaken(int seat)
    {
        var word = WordOf(seat);
        if (word < WordsInPlace)
            return ((word == 0 ? first : second) & BitOf(seat)) != 0;
        return word < FirstUntouchedWord && (Tally.Read(freeWords, word) & (long)BitOf(seat)) == 0;
    }

    private static int WordOf(int seat) => (seat - 1) / WordSize;

    // A shift counts modulo the word's size.
    private static ulong BitOf(int seat) => 1UL << (seat - 1);

    private void ToggleBeyond(int seat)
    {
        var index = WordOf(seat);
        var words = freeWords ?? new(null, new(WordsInPlace, AllFree), null, 1);
        for (var last = FirstUntouchedWord; last <= index; last++)
            words = words.Put(new(last + 1, AllFree));
        var word = new Tally(index, Tally.Read(words, index) ^ (long)BitOf(seat));
        freeWords = word.Value == 0 ? words.Remove(word) : words.Put(word);
    }
}
