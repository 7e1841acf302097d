namespace PureQueue.Properties;

/// <summary>Logs with fewer customers or rounder times than a given one. Each is simpler, so shrinking ends.</summary>
internal static class LogShrinker
{
    private const int MostPieces = 64;

    public static IEnumerable<ArrivalLog> Smaller(ArrivalLog? log)
    {
        var customers = log?.Customers.ToList() ?? [];
        return Fewer(customers).Concat(customers.Count <= MostPieces ? Rounder(customers) : []).Select(ArrivalLog.Of);
    }

    /// <summary>Without a half, then without a quarter, and so on.</summary>
    private static IEnumerable<IEnumerable<LoggedCustomer>> Fewer(List<LoggedCustomer> customers)
    {
        for (var length = customers.Count / 2; length > 0 && customers.Count / length <= MostPieces; length /= 2)
        {
            for (var start = 0; start < customers.Count; start += length)
                yield return [.. customers.Take(start), .. customers.Skip(start + length)];
        }
    }

    private static IEnumerable<IEnumerable<LoggedCustomer>> Rounder(List<LoggedCustomer> customers)
    {
        var shift = Math.Floor(customers.FirstOrDefault()?.Arrival ?? 0);
        if (shift > 0)
            yield return customers.Select(customer => customer with { Arrival = customer.Arrival - shift });
        foreach (var (index, customer) in customers.Index())
        {
            foreach (var plainer in Plainer(customer))
                yield return [.. customers.Take(index), plainer, .. customers.Skip(index + 1)];
        }
    }

    private static IEnumerable<LoggedCustomer> Plainer(LoggedCustomer customer)
    {
        foreach (var date in Rounded(customer.Arrival))
            yield return customer with
            {
                Arrival = date,
            };
        foreach (var (index, visit) in customer.Visits.Index())
        {
            foreach (var service in Rounded(visit.Service ?? 0).Where(service => service > 0))
                yield return customer with
                {
                    Visits = customer.Visits.ToImmutableArray().SetItem(index, visit with { Service = service }),
                };
        }

        foreach (var (name, value) in customer.Attributes ?? ImmutableDictionary<string, double>.Empty)
        {
            foreach (var rounded in Rounded(value).Where(rounded => rounded > 0))
                yield return customer with
                {
                    Attributes = customer.Attributes!.ToImmutableDictionary().SetItem(name, rounded),
                };
        }
    }

    private static IEnumerable<double> Rounded(double time)
    {
        double[] rounded =
        [
            Math.Round(time),
            Math.Floor(time),
            Math.Ceiling(time),
            Math.Round(time, 1),
            Math.Round(time, 2),
        ];
        return rounded.Distinct().Where(each => Invariant($"{each}").Length < Invariant($"{time}").Length);
    }
}
