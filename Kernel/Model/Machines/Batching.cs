namespace PureQueue;

/// <summary>
/// How a node's servers each take several customers at once. A batch has the times, the class and the needs of its
/// first.
/// </summary>
public sealed record Batching
{
    private Batching(int least, int most)
    {
        Least = least;
        Most = most;
    }

    /// <summary>How many must wait for a batch to start, unless one has timed out.</summary>
    public int Least { get; }

    /// <summary>The most that a batch takes, or <see cref="Servers.Unlimited"/>.</summary>
    public int Most { get; }

    /// <summary>The wait after which a batch can start however few there are; null for none.</summary>
    public double? Timeout { get; private init; }

    /// <summary>Whether each class is counted and batched alone.</summary>
    public bool OneClass { get; private init; }

    /// <summary>Batches of these sizes, from the whole line.</summary>
    public static Batching Of(int least, int most) =>
        Require.Valid(new Batching(least, most), Require.Positive(least), Require.AtLeast(most, least));

    /// <summary>These batches with a time-out.</summary>
    public Batching WithTimeout(double timeout) =>
        Require.Valid(this with { Timeout = timeout }, Require.NonNegative(timeout));

    /// <summary>These batches with the classes kept apart, or not.</summary>
    public Batching WithOneClass(bool oneClass) => this with { OneClass = oneClass };

    /// <summary>The batches as a model file has them.</summary>
    public override string ToString() => Describe().ToString();

    internal Spec Describe() =>
        new(
            null,
            ("least", Least),
            ("most", Most == Servers.Unlimited ? null : Most),
            ("timeout", Timeout),
            ("oneClass", OneClass ? true : null)
        );
}
