namespace PureQueue;

/// <summary>The recorded decisions of one move, which a replay uses in place of drawing.</summary>
internal sealed class Tape(IReadOnlyList<double> decisions)
{
    private int position;

    public bool IsUsedUp => position == decisions.Count;

    /// <summary>The next outcome, which must be at least <paramref name="least"/>.</summary>
    public double Next(double least)
    {
        if (IsUsedUp || !(decisions[position] >= least))
            throw new SimulationException("the trace has no fitting decision");
        return decisions[position++];
    }

    /// <summary>
    /// The next outcome, which must be a whole number from <paramref name="least"/> and below <paramref name="bound"/>.
    /// </summary>
    public int NextWhole(int least, int bound = int.MaxValue)
    {
        var value = Next(least);
        if (value >= bound || !double.IsInteger(value))
            throw new SimulationException("the trace has a choice that is not on offer");
        return (int)value;
    }
}
