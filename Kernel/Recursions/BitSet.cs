using System.Numerics;

namespace PureQueue;

/// <summary>A set of numbers below <see cref="Size"/>, whose lowest is found with no branch.</summary>
internal struct BitSet
{
    public const int Size = Word * Word;

    private const int Word = 64;
    private const int WordBits = 6;

    // A bit for each number, and a bit for each of those words that has any. A shift counts modulo the word's size.
    private Words words;
    private ulong usedWords;

    public static BitSet Full
    {
        get
        {
            var set = new BitSet { usedWords = ulong.MaxValue };
            ((Span<ulong>)set.words).Fill(ulong.MaxValue);
            return set;
        }
    }

    public readonly bool IsEmpty => usedWords == 0;

    /// <summary>The lowest number. There must be one.</summary>
    public readonly int Lowest
    {
        [MethodImpl(AggressiveInlining)]
        get
        {
            var word = BitOperations.TrailingZeroCount(usedWords) & (Word - 1);
            return word << WordBits | BitOperations.TrailingZeroCount(words[word]);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public readonly bool Contains(int number) => (words[WordOf(number)] >> number & 1) != 0;

    [MethodImpl(AggressiveInlining)]
    public void Add(int number)
    {
        words[WordOf(number)] |= 1UL << number;
        usedWords |= 1UL << WordOf(number);
    }

    /// <summary>Removes a number that is in the set.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Remove(int number)
    {
        var left = words[WordOf(number)] ^ 1UL << number;
        words[WordOf(number)] = left;
        usedWords ^= (ulong)(uint)(left == 0 ? 1 : 0) << WordOf(number);
    }

    /// <summary>Removes the lowest number, which is given, and gives the next. There must be one.</summary>
    [MethodImpl(AggressiveInlining)]
    public int RemoveLowest(int lowest)
    {
        var word = words[WordOf(lowest)];
        var left = word & (word - 1);
        words[WordOf(lowest)] = left;
        var used = usedWords & (usedWords - (ulong)(uint)(left == 0 ? 1 : 0));
        usedWords = used;
        var next = BitOperations.TrailingZeroCount(used) & (Word - 1);
        return next << WordBits | BitOperations.TrailingZeroCount(words[next]);
    }

    // Numbers count modulo the size, which also spares a check of the index.
    private static int WordOf(int number) => number >> WordBits & (Word - 1);

    [InlineArray(Word)]
    private struct Words
    {
        private ulong first;
    }
}
