using System.Runtime.InteropServices;

namespace PureQueue;

/// <summary>Joins a log's rows, which are in their order, into customers with their routes.</summary>
internal sealed class LogAssembly(LogRow[] rows, LogReading reading)
{
    private readonly LogTable table = reading.Table;
    private IEnumerable<int> All => Enumerable.Range(0, rows.Length);

    public ArrivalLog Build(Network network, long seed, Func<int, int, double> attributeAt)
    {
        var entries = new LogEntry[All.Count(IsLast)];
        var steps = new LogStep[rows.Length - All.Count(IsMerged) + All.Count(LeadsOn)];
        Fill(entries, steps);
        var attributes = table
            .Columns.Attributes.Keys.Select(
                (name, i) => new LogAttribute(name, ByStep(entries, line => attributeAt(line, i)))
            )
            .ToSeq();
        Array.Sort(entries);

        var entrances = new LogEntrances(network, seed, table.Remarks);
        for (var i = 0; i < entries.Length; i++)
        {
            ref var first = ref steps[entries[i].FirstStep];
            var entrance = entrances.Complete(new(first.Node, entries[i].Class), ordinal: i);
            first = first with { Node = entrance.Node };
            entries[i] = entries[i] with { Class = entrance.Class };
        }

        var counts = $"{Figure.Count(entries.Length, "customer")} and {Figure.Count(steps.Length, "visit")}";
        table.Remarks.Notes.Insert(0, $"{counts} from {Figure.Count(reading.Rows, "row")}");
        table.Remarks.Notes.AddRange(Notes(steps, entrances.Drawn));
        return new(
            network.Nodes.Select(node => node.Name).ToSeq(),
            network.Classes.Select(cls => cls.Name).ToSeq(),
            new(ImmutableCollectionsMarshal.AsImmutableArray(entries)),
            new(ImmutableCollectionsMarshal.AsImmutableArray(steps))
        )
        {
            Attributes = attributes,
        };
    }

    private bool IsFirst(int i) => i == 0 || IsLast(i - 1);

    private bool IsLast(int i) => i + 1 == rows.Length || rows[i + 1].Customer != rows[i].Customer;

    private bool IsMerged(int i) => IsResumed(i) || IsSentOn(i);

    /// <summary>A full node that sent a customer on to another was not visited.</summary>
    private bool IsSentOn(int i) => rows[i] is { Type: RecordType.Rejection, Destination: >= 0 } && !IsLast(i);

    /// <summary>An interruption and the later record of that same visit are one visit.</summary>
    private bool IsResumed(int i) =>
        rows[i] is { Type: RecordType.InterruptedService, Destination: LogRow.NotGiven or Plan.Exit }
        && !IsLast(i)
        && rows[i + 1].Node == rows[i].Node
        && rows[i + 1].Arrival == rows[i].Arrival;

    /// <summary>A customer's last row may lead on to a node, which adds a visit.</summary>
    private bool LeadsOn(int i) =>
        IsLast(i)
        && rows[i]
            is {
                Type: RecordType.Service or RecordType.InterruptedService or RecordType.Incomplete,
                Destination: >= 0
            };

    private LogSequel SequelOf(int i)
    {
        if (!IsLast(i) || LeadsOn(i))
            return LogSequel.NextStep;
        return reading.HasRoutes && rows[i] is { Type: RecordType.Service, Destination: Plan.Exit }
            ? LogSequel.Exit
            : LogSequel.Model;
    }

    private void Fill(LogEntry[] entries, LogStep[] steps)
    {
        var customer = 0;
        var step = 0;
        foreach (var (i, row) in rows.Index())
        {
            if (IsFirst(i))
                entries[customer++] = new(row.Arrival, row.Class, step);
            if (!IsMerged(i))
                steps[step++] = new(row.Service, row.Node, SequelOf(i));
            if (LeadsOn(i))
                steps[step++] = new(double.NaN, row.Destination, LogSequel.Model);
        }
    }

    /// <summary>A value of each customer's first row, at the place of their first step.</summary>
    private Seq<double> ByStep(LogEntry[] entries, Func<int, double> valueAtLine)
    {
        var values = new double[entries[^1].FirstStep + 1];
        foreach (var (entry, first) in entries.Zip(All.Where(IsFirst)))
            values[entry.FirstStep] = valueAtLine(rows[first].Line);
        return new(ImmutableCollectionsMarshal.AsImmutableArray(values));
    }

    private int CountClassChanges()
    {
        var changes = 0;
        var firstClass = 0;
        foreach (var (i, row) in rows.Index())
        {
            if (IsFirst(i))
                firstClass = row.Class;
            else if (row.Class != firstClass && row.Class != LogRow.NotGiven)
                changes++;
        }

        return changes;
    }

    private IEnumerable<string> Notes(LogStep[] steps, int drawn)
    {
        var merged = All.Count(IsResumed);
        var untimed = steps.Count(step => double.IsNaN(step.Service));
        var changes = CountClassChanges();
        if (merged > 0)
            yield return $"{Figure.Count(merged, "interruption")} counted as part of the visit interrupted";
        if (All.Count(IsSentOn) is > 0 and var sentOn)
            yield return $"{Figure.Count(sentOn, "rejection")} by whenFull left out, so those customers go straight to where they were sent";
        if (untimed > 0)
            yield return $"no service time for {Figure.Count(untimed, "visit")}, so it is drawn from the model";
        if (changes > 0)
        {
            yield return $"another class in {Figure.Count(changes, "later visit")}; "
                + "each customer arrives in their first, and changes it only as the model says";
        }

        if (drawn > 0)
            yield return Invariant(
                $"the first node or the class of {drawn:N0} customers is drawn in proportion to the model's arrival rates"
            );
        if (table.Has(LogColumn.Customer) && !table.Has(LogColumn.Node))
            yield return "without a node column, each row is an arrival of its own";
    }
}
