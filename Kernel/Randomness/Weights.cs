namespace PureQueue;

/// <summary>A choice among options by their probabilities.</summary>
internal sealed record Weights
{
    /// <summary>How far probabilities may miss 1 through rounding.</summary>
    public const double Tolerance = 1e-5;

    private const int FewOptions = 8;

    private readonly Seq<double> sums;
    private readonly int last;
    private readonly bool isCertain;

    public Weights(IEnumerable<double> probabilities)
    {
        Probabilities = probabilities.ToSeq();
        sums = new(Probabilities.RunningSums());
        last = Probabilities.Count - 1;
        while (last > 0 && Probabilities[last] == 0)
            last--;
        isCertain = last > 0 && last == Probabilities.Count - 1 && sums[last - 1] == 0;
    }

    public Seq<double> Probabilities { get; }

    /// <summary>What these probabilities leave of 1, ignoring floating-point error.</summary>
    public static double Remainder(IEnumerable<double> probabilities)
    {
        var rest = 1 - probabilities.Sum();
        return rest > 1e-12 ? rest : 0;
    }

    /// <summary>
    /// The first option whose running sum reaches a uniform. Like Ciw, it draws nothing if only the last of several has
    /// weight.
    /// </summary>
    public int Choose(ref Draws draws) => isCertain ? last : At(draws.Uniform());

    /// <summary>
    /// The option that a uniform picks. Among a few, counting those that it passes is quicker than a search.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public int At(double uniform)
    {
        if (last > FewOptions)
            return Math.Min(sums.Items.FirstAtLeast(uniform), last);
        var passed = 0;
        for (var option = 0; option < last; option++)
            passed += sums[option] < uniform ? 1 : 0;
        return passed;
    }
}
