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
        return Invariant(
            $"{services / Math.Max((Environment.CpuUsage.TotalTime - before).TotalSeconds, 1e-3)} {waited / services}"
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (long, double) SingleServer(double horizon)
    {
        var (random, line) = (default(Clockwork), new Line());
        var (arrival, end, services, waited) = (random.Exponential() / 0.9, Never, 0L, 0.0);
        while (arrival < horizon)
        {
            if (end <= arrival)
            {
                services++;
                waited += line.IsEmpty ? 0 : end - line.First;
                end = line.TryLeave() ? end + random.Exponential() : Never;
                continue;
            }

            if (end == Never)
                end = arrival + random.Exponential();
            else
                line.Join(arrival);
            arrival += random.Exponential() / 0.9;
        }

        return (services, waited);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (long, double) HundredServers(double horizon)
    {
        var (random, line, ends) = (default(Clockwork), new Line(), new EndHeap());
        var (arrival, services, waited) = (random.Exponential() / 95, 0L, 0.0);
        while (arrival < horizon)
        {
            if (ends.First <= arrival)
            {
                services++;
                waited += line.IsEmpty ? 0 : ends.First - line.First;
                if (line.TryLeave())
                    ends.ReplaceFirst(ends.First + random.Exponential());
                else
                    ends.RemoveFirst();
                continue;
            }

            if (ends.Count < 100)
                ends.Add(arrival + random.Exponential());
            else
                line.Join(arrival);
            arrival += random.Exponential() / 95;
        }

        return (services, waited);
    }

    // Five single servers with two waiting places each. Stage 0 stands for the outside, and its date is the next arrival.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (long, double) Tandem(double horizon)
    {
        Span<double> dates = [0, Never, Never, Never, Never, Never];
        Span<int> present = [0, 0, 0, 0, 0, 0, 0];
        Span<double> first = stackalloc double[6],
            second = stackalloc double[6];
        var (random, blocked, services, waited) = (default(Clockwork), 0, 0L, 0.0);
        while (true)
        {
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
                return (services, waited);
            services += Bit(stage > 0);
            dates[stage] = stage == 0 ? now + random.Exponential() * 1.25 : Never;
            if (present[stage + 1] == 3)
            {
                blocked |= 1 << stage & ~1;
                continue;
            }

            // The customer moves on, and so does everyone who was blocked behind them.
            for (var moving = true; moving; blocked &= ~(Bit(moving) << stage))
            {
                if (stage < 5 && ++present[stage + 1] is var there)
                {
                    if (there == 1)
                        dates[stage + 1] = now + random.Exponential();
                    else
                        (there == 2 ? first : second)[stage + 1] = now;
                }

                if (stage > 0 && --present[stage] > 0)
                    (waited, first[stage], dates[stage]) = (
                        waited + now - first[stage],
                        second[stage],
                        now + random.Exponential()
                    );
                moving = stage > 0 && (blocked >> --stage & 1) == 1;
            }
        }
    }

    private static int Bit(bool value) => value ? 1 : 0;

    /// <summary>SplitMix64, one draw ahead so that the loop never waits for a logarithm.</summary>
    private struct Clockwork
    {
        private ulong state;
        private double next;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Exponential()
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
        private ushort front,
            back;

        public readonly bool IsEmpty => front == back;

        public readonly double First => dates[front];

        public void Join(double date) => dates[back++] = date;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TryLeave() => !IsEmpty && front++ >= 0;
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
            for (
                var child = 2 + Bit(dates[3] < dates[2]);
                dates[child] < date;
                child = 2 * hole + Bit(dates[2 * hole + 1] < dates[2 * hole])
            )
                (dates[hole], hole) = (dates[child], child);
            dates[hole] = date;
        }
    }
}
