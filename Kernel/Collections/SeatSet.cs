using System.Numerics;

namespace PureQueue;

/// <summary>
/// The seats (servers of the current shift, counted from 1) that are taken. Its size follows the seats used and not
/// the seats there are, so a million servers cost no more than ten.
/// </summary>
internal struct SeatSet
{
    // The first two words of 64 seats are held in place, so that most nodes never allocate for their servers.
    private ulong first,
        second;

    // The words beyond: word index to free bits. Words that are absent are full, except that the last entry is always
    // wholly free and stands for all words from there on. Null is all free.
    private Tree<Tally>? freeWords;

    public readonly int LowestFree
    {
        [MethodImpl(AggressiveInlining)]
        get =>
            first != ulong.MaxValue ? BitOperations.TrailingZeroCount(~first) + 1
            : second != ulong.MaxValue || freeWords is null ? BitOperations.TrailingZeroCount(~second) + 65
            : (int)freeWords.First().Key * 64 + BitOperations.TrailingZeroCount(freeWords.First().Value) + 1;
    }

    private readonly long Untouched => freeWords is null ? 2 : freeWords.At(freeWords.Size - 1).Key;

    /// <summary>Takes a free seat, or frees a taken one, in this copy of the set.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Toggle(int seat)
    {
        if (seat <= 64)
            first ^= 1UL << seat - 1;
        else if (seat <= 128)
            second ^= 1UL << seat - 1;
        else
            freeWords = ToggleBeyond(seat - 1);
    }

    public readonly bool IsTaken(int seat) =>
        seat <= 128
            ? ((seat <= 64 ? first : second) >> seat - 1 & 1) == 1
            : seat - 1 >> 6 < Untouched && (Tally.Read(freeWords, seat - 1 >> 6) >> seat - 1 & 1) == 0;

    /// <inheritdoc cref="Visit.Fill"/>
    [MethodImpl(AggressiveInlining)]
    public void Fill(in SeatSet from)
    {
        (first, second) = (from.first, from.second);
        if (from.freeWords is not null)
            freeWords = from.freeWords;
    }

    private readonly Tree<Tally>? ToggleBeyond(int bit)
    {
        var words = freeWords ?? new(null, new(2, -1), null, 1);
        for (var last = Untouched; last <= bit >> 6; last++)
            words = words.Put(new(last + 1, -1));
        var word = new Tally(bit >> 6, Tally.Read(words, bit >> 6) ^ 1L << bit);
        return word.Value == 0 ? words.Remove(word) : words.Put(word);
    }
}
