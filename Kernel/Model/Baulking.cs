namespace PureQueue;

/// <summary>The probability that an outside arrival declines to join a node.</summary>
public sealed record Baulking
{
    private readonly Seq<double> table;
    private readonly Code<Func<Context, double>?> code;

    private Baulking(Seq<double> table, Func<Context, double>? function)
    {
        this.table = table;
        code = new(function);
    }

    internal Func<Context, double>? Function => code.Value;

    internal int Length => table.Count;

    /// <summary>The probabilities with 0, 1, 2, ... present. The last one repeats.</summary>
    public static Baulking Table(params double[] baulking)
    {
        var table = baulking.ToSeq();
        return Require.Valid(new Baulking(table, null), Require.Each(table, Require.Probability, nameof(baulking)));
    }

    /// <summary>A pure function that gives the probability.</summary>
    public static Baulking Custom(Func<Context, double> probability) =>
        new(default, probability ?? throw new ArgumentNullException(nameof(probability)));

    internal double WithPresent(int present) => table[Math.Min(present, table.Count - 1)];

    internal object Describe() => Function is null ? table : Spec.OfCode(this);
}
