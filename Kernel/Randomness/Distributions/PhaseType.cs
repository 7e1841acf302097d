using MathNet.Numerics.LinearAlgebra;

namespace PureQueue;

public abstract partial record Distribution
{
    /// <summary>The time for a Markov chain to be absorbed.</summary>
    /// <param name="initial">The probability of starting in each state.</param>
    /// <param name="generator">
    /// A row of rates for each state. Either the absorbing state is included, as a row of zeros, or it is left out and
    /// what each row lacks of 0 is the rate of absorption.
    /// </param>
    public static Distribution PhaseType(IEnumerable<double> initial, IEnumerable<IEnumerable<double>> generator)
    {
        var start = initial.ToSeq();
        var rows = generator.ToSeq().Select(row => row.ToSeq()).ToSeq();
        Require.All(
            Require.Shares(start, start.Count, nameof(initial)),
            PhaseTypeDistribution.Fault(rows, start.Count)
        );
        return new PhaseTypeDistribution(new(start), rows, null);
    }

    /// <summary>
    /// Exponential phases in turn, with a probability of ending after each. The last probability must be 1.
    /// </summary>
    public static Distribution Coxian(IEnumerable<double> rates, IEnumerable<double> probabilities)
    {
        var listed = rates.ToSeq();
        var ends = probabilities.ToSeq();
        Require.All(
            Require.Each(listed, Require.Positive, nameof(rates))
                ?? PhaseTypeDistribution.TooMany(listed.Count, nameof(rates)),
            Require.Length(ends.Count, listed.Count, nameof(probabilities))
                ?? Require.Each(ends, Require.Probability, nameof(probabilities))
                ?? Require.That(
                    ends[^1] == 1,
                    nameof(probabilities),
                    "must end with 1, since no phase follows the last"
                )
        );
        Seq<double> Row(double rate, int phase)
        {
            var row = new double[listed.Count];
            row[phase] = -rate;
            if (phase + 1 < row.Length)
                row[phase + 1] = rate * (1 - ends[phase]);
            return row.ToSeq();
        }

        var inFirstPhase = new Weights(listed.Select((_, phase) => phase == 0 ? 1.0 : 0));
        return new PhaseTypeDistribution(inFirstPhase, listed.Select(Row).ToSeq(), ends);
    }
}

internal sealed record PhaseTypeDistribution(Weights Initial, Seq<Seq<double>> Generator, Seq<double>? CoxianEnds)
    : Distribution
{
    // For each state, the chance of moving to each state, and last that of absorption.
    private readonly Seq<Weights> moves = Generator
        .Select((row, i) => new Weights([.. Jumps(row, i), Weights.Remainder(Jumps(row, i))]))
        .ToSeq();

    public override double Mean => Start * Transient.Solve(-Ones);

    public override double Variance => 2 * (Start * Transient.Solve(Transient.Solve(Ones))) - Math.Pow(Mean, 2);

    public override double Maximum => Start.Sum() > 0 ? double.PositiveInfinity : 0;

    private Vector<double> Ones => Vector<double>.Build.Dense(Generator.Count, i => Rate(i) > 0 ? 1 : 0);

    private Vector<double> Start =>
        Vector<double>.Build.DenseOfEnumerable(Initial.Probabilities).PointwiseMultiply(Ones);

    private Matrix<double> Transient => Matrix<double>.Build.Dense(Generator.Count, Generator.Count, TransientRate);

    public static Fault? TooMany(int phases, string name) =>
        Require.That(phases <= 500, name, "may have at most 500 phases");

    public static Fault? Fault(Seq<Seq<double>> generator, int states)
    {
        const string name = nameof(generator);
        if (TooMany(states, name) is { } fault)
            return fault;
        if (generator.Count != states || generator.Any(row => row.Count != states))
            return new(name, "must be square, with a row for each entry of initial");
        if (generator.Where((row, state) => !IsRowOfRates(row, state)).Any())
            return new(name, "must have no negative rate off the diagonal, and no row that sums to more than 0");
        return Require.That(
            AlwaysAbsorbs(generator),
            name,
            "has states from which absorption cannot be reached; give them a way out"
        );
    }

    internal override Spec Describe() =>
        CoxianEnds is { } ends
            ? new("coxian", ("rates", ends.Select((_, i) => Rate(i))), ("probabilities", ends))
            : new("phaseType", ("initial", Initial.Probabilities), ("generator", Generator));

    internal override double Sample(ref Draws draws)
    {
        var time = 0.0;
        var state = Initial.Choose(ref draws);
        while (state < Generator.Count && Rate(state) > 0)
        {
            time += draws.Exponential() / Rate(state);
            state = moves[state].Choose(ref draws);
        }

        return time;
    }

    // The matrix exponential, by a short series and repeated squaring.
    internal override double Cdf(double x)
    {
        if (x < 0)
            return 0;
        var squarings = Math.Max(0, Math.ILogB(Transient.InfinityNorm() * x + double.Epsilon) + 3);
        var step = Transient * Math.ScaleB(x, -squarings);
        var power = Matrix<double>.Build.DenseIdentity(Generator.Count);
        for (var k = 12; k > 0; k--)
            power = Matrix<double>.Build.DenseIdentity(Generator.Count) + step * power / k;
        for (var k = 0; k < squarings; k++)
            power *= power;
        return 1 - Start * (power * Ones);
    }

    private static IEnumerable<double> Jumps(Seq<double> row, int from) =>
        row.Select((rate, to) => to == from || rate == 0 ? 0 : rate / -row[from]);

    private static bool IsRowOfRates(Seq<double> row, int state) =>
        row.All(double.IsFinite)
        && row.Where((_, to) => to != state).All(rate => rate >= 0)
        && row.Sum() <= -Weights.Tolerance * row[state];

    private static bool AlwaysAbsorbs(Seq<Seq<double>> generator)
    {
        var states = Enumerable.Range(0, generator.Count).ToList();
        var exits = states.Where(i => Weights.Remainder(Jumps(generator[i], i)) > 0);
        return Graph.Reach(exits, to => states.Where(from => generator[from][to] > 0)).Count == generator.Count;
    }

    // Absorbing states are cut off and given a rate of 1, which keeps the matrix regular and adds no time.
    private double TransientRate(int from, int to)
    {
        if (Rate(to) > 0)
            return Generator[from][to];
        return from == to ? -1 : 0;
    }

    private double Rate(int state) => -Generator[state][state];
}
