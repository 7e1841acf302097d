namespace PureQueue;

/// <summary>
/// A figure of the whole network, of a node, or of a class at either. A pool stands in the place of a node.
/// </summary>
internal readonly record struct FigureKey(string? Node, string? Class, string Figure)
{
    private const string OccupancyStart = "occupancy[";
    private const string StateStart = "stateProbabilities[";

    /// <summary>The period of a node's figure, from 0; null for the whole span.</summary>
    public int? Period { get; init; }

    /// <summary>Whether it is one of the user's own, which may have the name of one of ours.</summary>
    public bool IsMeasure { get; init; }

    public bool IsOccupancy => Node is not null && Figure.StartsWith(OccupancyStart, StringComparison.Ordinal);

    /// <summary>The label of a tracker's state, if this is its probability.</summary>
    public string? State =>
        !IsMeasure && Figure.StartsWith(StateStart, StringComparison.Ordinal) && Figure.EndsWith(']')
            ? Figure[StateStart.Length..^1]
            : null;

    public bool IsShare =>
        !IsMeasure
        && (
            Figure
                is "utilisation"
                    or "servedWithin"
                    or "lostShare"
                    or "waitedShare"
                    or "completedWithin"
                    or "wrapUpShare"
                    or "setupShare"
                    or "downShare"
            || IsOccupancy
            || State is not null
        );

    public static FigureKey OfState(string label) => new(null, null, $"{StateStart}{label}]");

    public static FigureKey OfMeasure(string name) => new(null, null, name) { IsMeasure = true };

    /// <summary>The share of the time with so many present at this key's node, or of its class there.</summary>
    public FigureKey Occupancy(int present) => new(Node, Class, Invariant($"{OccupancyStart}{present}]"));

    public override string ToString()
    {
        var period = Period is { } index ? Invariant($"periods[{index}]") : null;
        return string.Join('.', new[] { Node, Class, period, Figure }.OfType<string>());
    }
}
