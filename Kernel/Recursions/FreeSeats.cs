namespace PureQueue;

/// <summary>The seats that are free, counted from 1. Unlike a <see cref="SeatSet"/>, it changes in place.</summary>
internal struct FreeSeats
{
    private Buffer<BitSet> blocks;

    public readonly int Lowest
    {
        [MethodImpl(AggressiveInlining)]
        get
        {
            var block = 0;
            while (blocks[block].IsEmpty)
                block++;
            return block * BitSet.Size + blocks[block].Lowest;
        }
    }

    /// <summary>Frees every seat up to this one, at least.</summary>
    public void Open(int highest)
    {
        blocks.Clear();
        for (var block = 0; block <= highest / BitSet.Size; block++)
            blocks.Next() = BitSet.Full;
        Take(Crew.NoSeat);
    }

    [MethodImpl(AggressiveInlining)]
    public readonly void Take(int seat) => BlockOf(seat).Remove(seat);

    [MethodImpl(AggressiveInlining)]
    public readonly void GiveBack(int seat) => BlockOf(seat).Add(seat);

    [MethodImpl(AggressiveInlining)]
    private readonly ref BitSet BlockOf(int seat) => ref blocks[(int)((uint)seat / BitSet.Size)];
}
