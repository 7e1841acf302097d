namespace PureQueue;

/// <summary>
/// The waits of M/G/1 when each size is a priority of its own. A continuous distribution is cut into thin slices.
/// </summary>
internal static class SizeOrders
{
    private const int SlicesInStretch = 2000;

    /// <summary>The mean of all the time spent waiting; null if it cannot be found to about five digits.</summary>
    public static double? MeanWait(Distribution service, double rate, bool preempts)
    {
        var slices = SlicesOf(service);
        if (
            slices is null
            || Math.Abs(slices.Sum(slice => slice.Share * slice.Size * slice.Size) - service.SecondMoment())
                > 1e-5 * service.SecondMoment()
        )
            return null;

        // These three are of the sizes passed so far, and the stay is that of the size reached, once it has started.
        var load = 0.0;
        var share = 0.0;
        var squares = 0.0;
        var stay = 0.0;
        var last = 0.0;
        var wait = 0.0;
        foreach (var (size, itsShare) in slices)
        {
            var smaller = load;
            load += rate * itsShare * size;
            share += itsShare;
            squares += itsShare * size * size;
            stay += (size - last) / (1 - smaller);
            last = size;

            var ahead = preempts ? squares + size * size * Math.Max(0, 1 - share) : service.SecondMoment();
            wait += itsShare * (rate * ahead / (2 * (1 - smaller) * (1 - load)) + (preempts ? stay - size : 0));
        }

        return wait;
    }

    private static List<Slice>? SlicesOf(Distribution service)
    {
        if (service is ListedDistribution listed)
            return
            [
                .. listed
                    .Values.Distinct()
                    .Order()
                    .Select(size => Between(service, Math.BitDecrement(size), size) with { Size = size }),
            ];
        if (!IsContinuous(service))
            return null;
        var slices =
            from stretch in Integrals.Stretches(service)
            from i in Enumerable.Range(0, SlicesInStretch)
            let width = (stretch.To - stretch.From) / SlicesInStretch
            select Between(service, stretch.From + i * width, stretch.From + (i + 1) * width);
        return [new(service.Minimum, service.Cdf(service.Minimum)), .. slices];
    }

    private static bool IsContinuous(Distribution service) =>
        service is not ListedDistribution
        && service is { HasExactCdf: true, IsWhole: not true }
        && service.Parts.All(IsContinuous);

    private static Slice Between(Distribution service, double from, double to) =>
        new((from + to) / 2, service.Cdf(to) - service.Cdf(from));

    private readonly record struct Slice(double Size, double Share);
}
