using MathNet.Numerics.LinearAlgebra;

namespace PureQueue.Benchmarks;

/// <summary>Sets the chances that splitting gives beside the exact ones, for queues in series.</summary>
internal static class Overflows
{
    private const double QuickPrecision = 0.2;

    private static readonly Overflow[] Cases =
    [
        new("M/M/1, load 0.25, 15 present", [4], 15),
        new("M/M/1, load 0.5, 30 present", [2], 30),
        new("Two in series, loads 0.5 and 0.25, 31 present", [2, 4], 31),
        new("Two in series, loads 0.25 and 0.25, 18 present", [4, 4], 18),
    ];

    /// <summary>One estimate of each at the usual precision, and how many of some rougher intervals cover.</summary>
    public static int Print(int intervals, bool isQuick)
    {
        Table.Header("Overflow before emptying", "Exact", "Estimate", "Error", "Seconds", "Intervals that cover");
        foreach (var overflow in isQuick ? Cases[..1] : Cases)
        {
            var exact = overflow.Exact();
            var clock = Stopwatch.StartNew();
            var chance = (isQuick ? overflow.Question.WithPrecision(QuickPrecision) : overflow.Question).Estimate();
            var seconds = clock.Elapsed.TotalSeconds;
            var covering = Enumerable
                .Range(1, intervals)
                .Select(seed => overflow.Question.WithPrecision(QuickPrecision).WithSeed(seed).Estimate())
                .Count(rough => rough.Low <= exact && exact <= rough.High);
            Table.Row(
                overflow.Name,
                $"{exact:0.00e0}",
                $"{chance}",
                $"{chance.Probability / exact - 1:P1}",
                $"{seconds:F0}",
                $"{covering} of {intervals}"
            );
        }

        return 0;
    }

    /// <summary>
    /// Arrivals at rate 1 to one or two single servers of these rates, and the number present to reach.
    /// </summary>
    private sealed record Overflow(string Name, double[] Rates, int Level)
    {
        public RareEvent Question
        {
            get
            {
                var first = Node.Named("A")
                    .WithArrivals(Distribution.Exponential(1))
                    .WithService(Distribution.Exponential(Rates[0]));
                var network = Rates is [_, var second]
                    ? Network.Of(
                        first.WithRouting(Router.To("B")),
                        Node.Named("B").WithService(Distribution.Exponential(second))
                    )
                    : Network.Of(first);
                return RareEvent.Of(network, state => state.Customers.Present, Level);
            }
        }

        /// <summary>The gambler's ruin for one node, and for two the equations of the first step.</summary>
        public double Exact()
        {
            if (Rates is [var rate])
                return (rate - 1) / (Math.Pow(rate, Level) - 1);

            var states = (
                from first in Enumerable.Range(0, Level)
                from second in Enumerable.Range(0, Level - first)
                where first + second > 0
                select (First: first, Second: second)
            ).ToList();
            var flows = Matrix<double>.Build.Dense(states.Count, states.Count);
            var overflows = Vector<double>.Build.Dense(states.Count);
            foreach (var (row, (first, second)) in states.Index())
            {
                void Add(double flow, (int, int) next)
                {
                    flows[row, row] += flow;
                    if (states.Contains(next))
                        flows[row, states.IndexOf(next)] -= flow;
                }

                Add(1, (first + 1, second));
                Add(first > 0 ? Rates[0] : 0, (first - 1, second + 1));
                Add(second > 0 ? Rates[1] : 0, (first, second - 1));
                overflows[row] = first + second + 1 == Level ? 1 : 0;
            }

            return flows.Solve(overflows)[states.IndexOf((1, 0))];
        }
    }
}
