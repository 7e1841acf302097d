using MathNet.Numerics.Statistics;

namespace PureQueue.Properties;

/// <summary>
/// Keeps a best model, and lets a mutant take its place if it scores higher on the same customers, and again with a
/// second seed. The second keeps one lucky run from ending the climb.
/// </summary>
internal sealed class Ascent(Func<History, double> score, Func<Network, bool> allowed, ulong seed)
{
    private const int StepsForAStart = 5;
    private const int MutantsForAStep = 50;
    private const int FreshSeeds = 20;

    private readonly Dice dice = new((int)(seed ^ seed >> 32));
    private long replications;

    public WorstCase From(ModelFamily family, Func<string, bool> varies, int steps)
    {
        var starts = Starts(family, family.Count ?? Math.Max(1, steps / StepsForAStart));
        var best = starts.MaxBy(start => start.Score)!;
        var mutations = new Mutations(best.Trial.Network, varies, dice);
        for (var step = starts.Count; step < steps; step++)
        {
            var mutants = Enumerable.Range(0, MutantsForAStep).Select(_ => mutations.Of(best.Trial.Network));
            if (mutants.OfType<Network>().FirstOrDefault(allowed) is { } mutant)
                best = Better(best, best.Trial with { Network = mutant });
        }

        var fresh = Enumerable
            .Range(0, FreshSeeds)
            .Select(_ => ScoreOf(Reseeded(best.Trial)))
            .Where(each => !double.IsNaN(each))
            .ToList();
        return new(best.Trial, fresh.Mean(), fresh.StandardDeviation() / Math.Sqrt(fresh.Count));
    }

    private List<Scored> Starts(ModelFamily family, int count)
    {
        var starts = new List<Scored>();
        var draws = 0;
        while (starts.Count < count && draws != family.Count && !LawSearch.IsHopeless(draws, starts.Count))
        {
            var trial = family.Draw(draws++, seed);
            var start = new Scored(trial, allowed(trial.Network) ? ScoreOf(trial) : double.NaN);
            if (!double.IsNaN(start.Score))
                starts.Add(start);
        }

        return starts.Count > 0
            ? starts
            : throw new ArgumentException(
                Invariant($"None of {draws} models of the family is allowed and has a score."),
                nameof(family)
            );
    }

    private Scored Better(Scored best, Trial mutant)
    {
        var gain = ScoreOf(mutant) - best.Score;
        if (!(gain > 0))
            return best;
        var again = Reseeded(best.Trial);
        var holder = new Scored(again, ScoreOf(again));
        var rival = again with { Network = mutant.Network };
        var challenger = new Scored(rival, ScoreOf(rival));
        if (gain + challenger.Score - holder.Score > 0)
            return challenger;
        return double.IsNaN(holder.Score) ? best : holder;
    }

    private Trial Reseeded(Trial trial) =>
        trial with
        {
            Source = RandomSource.Keyed(trial.Source.Seed, ++replications),
        };

    /// <summary>A model whose run fails has none.</summary>
    private double ScoreOf(Trial trial)
    {
        try
        {
            return score(History.Of(trial));
        }
        catch (SimulationException)
        {
            return double.NaN;
        }
    }

    private sealed record Scored(Trial Trial, double Score);
}
