using System.Runtime.InteropServices;

namespace PureQueue;

/// <summary>Joins a log's rows into customers with their routes, and draws from the model the first nodes and classes that it lacks.</summary>
internal sealed class LogAssembly(LogRows logRows, LogTable table, Network network, long seed)
{
    private readonly Flows flows = new(network);
    private readonly Dictionary<ClassAtNode, (List<ClassAtNode> Options, ImmutableArray<double> Sums)> choices = [];
    private int drawn;

    public ArrivalLog Build()
    {
        var rows = logRows.All;
        Array.Sort(rows, (a, b) => a.Customer != b.Customer ? a.Customer.CompareTo(b.Customer)
            : a.Arrival != b.Arrival ? a.Arrival.CompareTo(b.Arrival)
            : a.Line.CompareTo(b.Line));
        bool IsLast(int i) => i + 1 == rows.Length || rows[i + 1].Customer != rows[i].Customer;

        // An interruption and the later record of that same visit are one visit. A last row that leads on to a node adds one.
        bool IsMerged(int i) =>
            rows[i] is { Type: RecordType.InterruptedService, Destination: Note.Nowhere or Plan.Exit }
            && !IsLast(i)
            && (rows[i + 1].Node, rows[i + 1].Arrival) == (rows[i].Node, rows[i].Arrival);
        bool LeadsOn(int i) =>
            IsLast(i)
            && rows[i]
                is {
                    Type: RecordType.Service or RecordType.InterruptedService or RecordType.Incomplete,
                    Destination: >= 0
                };
        var all = Enumerable.Range(0, rows.Length);
        var (merged, entries) = (all.Count(IsMerged), new LogEntry[all.Count(IsLast)]);
        var steps = new LogStep[rows.Length - merged + all.Count(LeadsOn)];
        var (customer, step, changing, timed) = (0, 0, 0, 0);
        for (var i = 0; i < rows.Length; i++)
        {
            var row = rows[i];
            if (i == 0 || IsLast(i - 1))
                entries[customer++] = new(row.Arrival, row.Class, step);
            else if (row.Class != entries[customer - 1].Class && row.Class >= 0)
                changing++;
            if (IsMerged(i))
                continue;
            var leaves =
                table.Has(LogColumn.Customer)
                && table.Has(LogColumn.Node)
                && row is { Type: RecordType.Service, Destination: Plan.Exit };
            steps[step++] = new(
                row.Service,
                row.Node,
                !IsLast(i) || LeadsOn(i) ? LogSequel.NextStep
                    : leaves ? LogSequel.Exit
                    : LogSequel.Model
            );
            if (LeadsOn(i))
                steps[step++] = new(double.NaN, row.Destination, LogSequel.Model);
            if (!double.IsNaN(row.Service))
                timed++;
        }

        Array.Sort(entries);
        for (var i = 0; i < entries.Length; i++)
        {
            ref var first = ref steps[entries[i].FirstStep];
            var at = Complete(new(first.Node, entries[i].Class), i);
            (first, entries[i]) = (first with { Node = at.Node }, entries[i] with { Class = at.Class });
        }

        table.Notes.Insert(
            0,
            $"{Figure.Count(entries.Length, "customer")} and {Figure.Count(steps.Length, "visit")} from {Figure.Count(rows.Length, "row")}"
        );
        if (merged > 0)
            table.Notes.Add($"{Figure.Count(merged, "interruption")} counted as part of the visit interrupted");
        if (timed < steps.Length)
            table.Notes.Add(
                $"no service time for {Figure.Count(steps.Length - timed, "visit")}, so it is drawn from the model"
            );
        if (changing > 0)
            table.Notes.Add(
                $"another class in {Figure.Count(changing, "later visit")}; each customer arrives in their first, and changes it only as the model says"
            );
        if (drawn > 0)
            table.Notes.Add(
                Invariant(
                    $"the first node or the class of {drawn:N0} customers is drawn in proportion to the model's arrival rates"
                )
            );
        if (table.Has(LogColumn.Customer) && !table.Has(LogColumn.Node))
            table.Notes.Add("without a node column, each row is an arrival of its own");
        return new(
            network.Nodes.Select(node => node.Name).ToSeq(),
            network.Classes.Select(cls => cls.Name).ToSeq(),
            new(ImmutableCollectionsMarshal.AsImmutableArray(entries)),
            new(ImmutableCollectionsMarshal.AsImmutableArray(steps))
        );
    }

    private ClassAtNode Complete(ClassAtNode known, int ordinal)
    {
        if (known is { Node: >= 0, Class: >= 0 })
            return known;
        if (!choices.TryGetValue(known, out var choice))
            choices[known] = choice = ChoicesFor(known);
        if (choice.Options.Count == 1)
            return choice.Options[0];
        drawn++;
        return choice.Options[
            choice.Sums.FirstAtLeast(
                Hash.Unit(Hash.Of(Hash.Of(RandomSource.Keyed(seed).Key, "logged stream"), ordinal)) * choice.Sums[^1]
            )
        ];
    }

    private (List<ClassAtNode>, ImmutableArray<double>) ChoicesFor(ClassAtNode known)
    {
        var streams = flows.Sources.Where(at => flows.Settings(at).Arrivals is not null).ToList();
        if (
            streams
                .Where(at => (known.Node < 0 || at.Node == known.Node) && (known.Class < 0 || at.Class == known.Class))
                .ToList() is
            { Count: > 0 } fitting
        )
            streams = fitting;
        if (streams.Count == 0 && known.Class < 0 && network.Classes.Length > 1)
            throw new InputException(
                "gives no class for some customers, and the model has no arrivals to draw one from; name a column with --column class=HEADER",
                table.Path
            );
        if (streams.Count == 0 && known.Node < 0 && network.Nodes.Length > 1)
            table.Notes.Add($"customers arrive at the first node, \"{network.Nodes[0].Name}\"");
        var rates = streams
            .Select(at => flows.ArrivalRate(at) is > 0 and < double.PositiveInfinity and var rate ? rate : 1)
            .DefaultIfEmpty(1);
        return (
            [
                .. streams
                    .DefaultIfEmpty()
                    .Select(at => new ClassAtNode(
                        known.Node < 0 ? at.Node : known.Node,
                        known.Class < 0 ? at.Class : known.Class
                    )),
            ],
            rates.RunningSums()
        );
    }
}
