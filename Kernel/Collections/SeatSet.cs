using System.Numerics;

namespace PureQueue;

/// <summary>
/// The seats (servers of the current shift, counted from 1) that are taken. Its size follows the seats used and not
/// the seats there are, so a million servers cost no more than ten.
/// </summary>
internal readonly struct SeatSet
{
    private readonly ulong firstWord;

    // Seats beyond the first 64, in words of 64 bits: word index to free bits. Words that are absent are full, except
    // that the last entry is always wholly free and stands for all words from there on. Null is all free.
    private readonly Tree<Tally>? freeWords;

    private SeatSet(ulong firstWord, Tree<Tally>? freeWords) => (this.firstWord, this.freeWords) = (firstWord, freeWords);

    public int LowestFree
    {
        [MethodImpl(AggressiveInlining)]
        get
        {
            if (firstWord != ulong.MaxValue) return BitOperations.TrailingZeroCount(~firstWord) + 1;
            if (freeWords is null) return 65;
            var word = freeWords.First();
            return (int)word.Key * 64 + BitOperations.TrailingZeroCount(word.Value) + 1;
        }
    }

    [MethodImpl(AggressiveInlining)]
    public SeatSet Take(int seat) => seat <= 64 ? new(firstWord | 1UL << seat - 1, freeWords) : TakeBeyond(seat - 1);

    [MethodImpl(AggressiveInlining)]
    public SeatSet Free(int seat) => seat <= 64
        ? new(firstWord & ~(1UL << seat - 1), freeWords)
        : new(firstWord, freeWords.Put(new(seat - 1 >> 6, Tally.Read(freeWords, seat - 1 >> 6) | 1L << seat - 1)));

    public bool IsTaken(int seat) => seat <= 64
        ? (firstWord >> seat - 1 & 1) == 1
        : seat - 1 >> 6 < Untouched && (Tally.Read(freeWords, seat - 1 >> 6) >> seat - 1 & 1) == 0;

    private long Untouched => freeWords is null ? 1 : freeWords.At(freeWords.Size - 1).Key;

    private SeatSet TakeBeyond(int bit)
    {
        var words = freeWords ?? new(null, new(1, -1), null, 1);
        for (var last = Untouched; last <= bit >> 6; last++) words = words.Put(new(last + 1, -1));
        var word = new Tally(bit >> 6, Tally.Read(words, bit >> 6) & ~(1L << bit));
        return new(firstWord, word.Value == 0 ? words.Remove(word) : words.Put(word));
    }
}
