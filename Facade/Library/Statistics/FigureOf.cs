namespace PureQueue;

/// <summary>
/// A figure's key in JSON, how it is read from a summary or a part of one, and how runs are pooled for it.
/// </summary>
internal sealed record FigureOf<T>(string Key, Func<T, double?> Of)
{
    /// <summary>What a mean or a share is taken over, such as the customers served. A count has none.</summary>
    public Func<T, double>? Weight { get; init; }

    /// <summary>For a quantile, its share.</summary>
    public double? Quantile { get; init; }

    /// <summary>The same figure, of something that may have a <typeparamref name="T"/>.</summary>
    public FigureOf<TWhole> Through<TWhole>(Func<TWhole, T?> part) =>
        new(Key, whole => part(whole) is { } found ? Of(found) : null)
        {
            Weight = Weight is null ? null : whole => part(whole) is { } found ? Weight(found) : 0,
            Quantile = Quantile,
        };
}
