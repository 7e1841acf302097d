using System.Runtime.CompilerServices;

namespace PureQueue.Benchmarks;

/// <summary>
/// The yardstick: a mutable loop written for each workload, which keeps no records and one sum. Every arrival and every
/// end of service is still an event with its own draw, so it does the work that any simulator must.
/// </summary>
internal static class Baseline
{
    private const double Never = double.PositiveInfinity;

    /// <summary>Services for each second of processor time, and the mean wait as a check.</summary>
    public static string Measure(string workload, double horizon)
    {
        var before = Environment.CpuUsage.TotalTime;
        var (services, waited) = workload switch
        {
            "mm1" => SingleServer(horizon),
            "mm100" => HundredServers(horizon),
            _ => Tandem(horizon),
        };
        var seconds = Math.Max((Environment.CpuUsage.TotalTime - before).TotalSeconds, 1e-3);
        return Invariant($"{services / seconds} {waited / services}");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Outcome SingleServer(double horizon)
    {
        var random = default(Exponentials);
        var line = new Line();
        var arrival = random.Next() / 0.9;
        var end = Never;
        var services = 0L;
        var waited = 0.0;
        while (arrival < horizon)
        {
            if (end <= arrival)
            {
                services++;
                waited += line.IsEmpty ? 0 : end - line.First;
                end = line.TryLeave() ? end + random.Next() : Never;
                continue;
            }

            if (end == Never)
                end = arrival + random.Next();
            else
                line.Join(arrival);
            arrival += random.Next() / 0.9;
        }

        return new(services, waited);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Outcome HundredServers(double horizon)
    {
        var random = default(Exponentials);
        var line = new Line();
        var ends = new EndHeap();
        var arrival = random.Next() / 95;
        var services = 0L;
        var waited = 0.0;
        while (arrival < horizon)
        {
            if (ends.First <= arrival)
            {
                services++;
                waited += line.IsEmpty ? 0 : ends.First - line.First;
                if (line.TryLeave())
                    ends.ReplaceFirst(ends.First + random.Next());
                else
                    ends.RemoveFirst();
                continue;
            }

            if (ends.Count < 100)
                ends.Add(arrival + random.Next());
            else
                line.Join(arrival);
            arrival += random.Next() / 95;
        }

        return new(services, waited);
    }

    // Five single servers with two waiting places each. Stage 0 stands for the outside, and its date is the next
    // arrival.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Outcome Tandem(double horizon)
    {
        Span<double> dates = [0, Never, Never, Never, Never, Never];
        Span<int> present = [0, 0, 0, 0, 0, 0, 0];
        // The dates at which the first and the second in each line came.
        Span<double> first = stackalloc double[6];
        Span<double> second = stackalloc double[6];
        var random = default(Exponentials);
        var blocked = 0;
        var services = 0L;
        var waited = 0.0;
        while (true)
        {
            // The next event is found without a branch, which the processor could not predict.
            var now = double.MinNative(
                double.MinNative(double.MinNative(dates[0], dates[1]), double.MinNative(dates[2], dates[3])),
                double.MinNative(dates[4], dates[5])
            );
            var stage =
                Bit(now >= dates[1])
                + 2 * Bit(now >= dates[2])
                + 3 * Bit(now >= dates[3])
                + 4 * Bit(now >= dates[4])
                + 5 * Bit(now >= dates[5]);
            if (now >= horizon)
                return new(services, waited);
            services += Bit(stage > 0);
            dates[stage] = stage == 0 ? now + random.Next() * 1.25 : Never;
            if (present[stage + 1] == 3)
            {
                // An arrival is lost; anyone else is blocked.
                blocked |= Bit(stage > 0) << stage;
                continue;
            }

            // The customer moves on, and so does everyone who was blocked behind them.
            while (true)
            {
                if (stage < 5)
                {
                    present[stage + 1]++;
                    if (present[stage + 1] == 1)
                        dates[stage + 1] = now + random.Next();
                    else if (present[stage + 1] == 2)
                        first[stage + 1] = now;
                    else
                        second[stage + 1] = now;
                }

                if (stage == 0)
                    break;
                present[stage]--;
                if (present[stage] > 0)
                {
                    waited += now - first[stage];
                    first[stage] = second[stage];
                    dates[stage] = now + random.Next();
                }

                stage--;
                if ((blocked & (1 << stage)) == 0)
                    break;
                blocked &= ~(1 << stage);
            }
        }
    }

    private static int Bit(bool value) => value ? 1 : 0;

    /// <summary>SplitMix64, one draw ahead so that the loop never waits for a logarithm.</summary>
    private struct Exponentials
    {
        private ulong state;
        private double next;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Next()
        {
            var drawn = next;
            next = -Math.Log(Hash.Unit(Hash.Mix(state += Hash.Draw)));
            return drawn;
        }
    }

    /// <summary>The dates at which those waiting came, in a ring far longer than these queues get.</summary>
    private struct Line()
    {
        private readonly double[] dates = new double[1 << 16];
        private ushort front;
        private ushort back;

        public readonly bool IsEmpty => front == back;

        public readonly double First => dates[front];

        public void Join(double date) => dates[back++] = date;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TryLeave()
        {
            if (IsEmpty)
                return false;
            front++;
            return true;
        }
    }

    /// <summary>A binary heap of dates from index 1, padded with infinity.</summary>
    private struct EndHeap()
    {
        private readonly double[] dates = [0, .. Enumerable.Repeat(Never, 255)];

        public int Count { get; private set; }

        public readonly double First => dates[1];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double date)
        {
            var hole = ++Count;
            for (; dates[hole / 2] > date; hole /= 2)
                dates[hole] = dates[hole / 2];
            dates[hole] = date;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void RemoveFirst()
        {
            var last = dates[Count];
            dates[Count--] = Never;
            if (Count > 0)
                ReplaceFirst(last);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void ReplaceFirst(double date)
        {
            var hole = 1;
            var child = EarlierChild(hole);
            while (dates[child] < date)
            {
                dates[hole] = dates[child];
                hole = child;
                child = EarlierChild(hole);
            }
            dates[hole] = date;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly int EarlierChild(int parent) => 2 * parent + Bit(dates[2 * parent + 1] < dates[2 * parent]);
    }

    private readonly record struct Outcome(long Services, double Waited);
}
