namespace PureQueue.Properties;

/// <summary>The model with the highest score that a search found. A higher one may exist.</summary>
public sealed class WorstCase
{
    internal WorstCase(Trial trial, double score, double standardError)
    {
        Trial = trial;
        Score = score;
        StandardError = standardError;
    }

    /// <summary>The model.</summary>
    public Network Network => Trial.Network;

    /// <summary>One run of it.</summary>
    public Trial Trial { get; }

    /// <summary>
    /// Its mean score on 20 fresh seeds, so that the luck which the search selected does not flatter it.
    /// </summary>
    public double Score { get; }

    /// <summary>The standard error of that mean.</summary>
    public double StandardError { get; }

    /// <summary>
    /// Starts from the best of some models of a family, and changes a few numbers of the best so far at each step. Each
    /// number stays within a factor of 100 of the family's.
    /// </summary>
    /// <param name="family">Where to start, and how many events a run has.</param>
    /// <param name="score">What is to be as high as it can be. NaN rules a model out.</param>
    /// <param name="allowed">Which models count. Without it, most scores lead to a plain overload.</param>
    /// <param name="varies">
    /// Which numbers may change, by paths such as <c>Desk.service.mean</c>; by default all.
    /// </param>
    /// <param name="steps">How many models to try.</param>
    /// <param name="seed">Which. The same seed gives the same search.</param>
    /// <exception cref="ArgumentException">
    /// The family gives a model that has errors, or none that is allowed.
    /// </exception>
    public static WorstCase Search(
        ModelFamily family,
        Func<History, double> score,
        Func<Network, bool>? allowed = null,
        Func<string, bool>? varies = null,
        int steps = 300,
        ulong seed = 0
    )
    {
        ArgumentNullException.ThrowIfNull(family);
        ArgumentNullException.ThrowIfNull(score);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(steps);
        return new Ascent(score, allowed ?? (_ => true), seed).From(family, varies ?? (_ => true), steps);
    }

    /// <summary>The score and the model.</summary>
    public override string ToString() => $"Score {MeanWording.Of(Score, StandardError)} on {Network}";
}
