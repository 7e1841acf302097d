using static PureQueue.Figure;

namespace PureQueue.Cli;

internal static class SummaryPrinter
{
    /// <summary>Prints a summary, and with a state also who is where.</summary>
    public static void Print(Summary summary, bool asJson, State? state = null)
    {
        var present = state?.Nodes.SelectMany(node => node.Customers);
        if (!asJson)
        {
            PrintTables(summary, present);
            return;
        }

        Console.Out.WriteLine(
            Json.Write(json =>
            {
                summary.WriteTo(json);
                if (present is not null)
                    json.Objects("present", present, json.Customer);
            })
        );
    }

    private static void PrintTables(Summary summary, IEnumerable<CustomerView>? present)
    {
        var customers = summary.Customers;
        Terminal.Print(
            Invariant(
                $"Stopped at time {summary.Time:G10} ({Spec.Keyword(summary.StopReason ?? StopReason.Interrupted)}) after {summary.Events:N0} events."
            ) + (summary.WarmUp > 0 ? Invariant($" Figures count from time {summary.WarmUp}.") : "")
        );
        Terminal.Print(
            Invariant(
                $"Customers: {customers.Arrived:N0} arrived, {customers.Completed:N0} completed, {customers.Rejected:N0} rejected, "
            )
                + Invariant(
                    $"{customers.Baulked:N0} baulked, {customers.Reneged:N0} reneged, {customers.Present:N0} present."
                )
        );
        if (summary.MeanTimeInSystem is not null)
            Terminal.Print($"Mean time in the system: {Show(summary.MeanTimeInSystem)}.");

        var rows = summary.Nodes.SelectMany(node =>
            (node.ByClass.Length > 1 ? node.ByClass : [])
                .Where(cls => cls.MeanPresent > 0 || cls.Served + cls.Rejected + cls.Baulked > 0)
                .Select(cls => (Label: "  " + cls.Name, Of: cls))
                .Prepend((Label: node.Name, Of: node))
        );
        static string? Some(double? value) => value > 0 ? Show(value) : null;
        Terminal.PrintTable(
            ["Node", "Served", "Rejected", "Baulked", "Reneged", "Unfinished", "Throughput", "Utilisation", "Overtime"],
            rows.Select(row =>
                new[]
                {
                    row.Label,
                    Show(row.Of.Served),
                    Some(row.Of.Rejected),
                    Some(row.Of.Baulked),
                    Some(row.Of.Reneged),
                    Show(row.Of.Unfinished),
                    Show(row.Of.Throughput),
                    Percent(row.Of.Utilisation),
                    Some(row.Of.Overtime),
                }
            )
        );
        Terminal.PrintTable(
            ["Node", "Mean wait", "95% within", "In target", "Service", "Blocked", "Waiting", "Present"],
            rows.Select(row =>
                new[]
                {
                    row.Label,
                    Show(row.Of.MeanWait),
                    Show(row.Of.WaitQuantile(0.95)),
                    Percent(row.Of.ServedWithin),
                    Show(row.Of.MeanService),
                    Some(row.Of.MeanBlocked),
                    Show(row.Of.MeanWaiting),
                    Show(row.Of.MeanPresent),
                }
            )
        );
        if (summary.StateProbabilities is { } states)
            Terminal.PrintTable(["State", "Probability"], states.Select(pair => new[] { pair.Key, Show(pair.Value) }));
        foreach (
            var line in summary
                .Deadlock?.ToString()
                .Split('\n')
                .Take(200)
                .Select(line => "  " + line)
                .Prepend("Deadlock:")
                .Prepend("")
                ?? []
        )
            Terminal.Print(line);
        if (present is null)
            return;
        Terminal.PrintTable(
            ["Node", "Customer", "Class", "Status", "Blocked towards", "Entered", "Started", "Server"],
            present.Select(each =>
                new[]
                {
                    each.Node,
                    Invariant($"{each.Id}"),
                    each.Class,
                    each.Status == CustomerStatus.InService ? "in service" : Spec.Keyword(each.Status),
                    each.Destination,
                    Show(each.ArrivalDate),
                    Show(each.ServiceStartDate),
                    Show(each.Server),
                }
            ),
            textColumns: 5
        );
    }
}
