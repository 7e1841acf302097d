using System.Text.Json;

namespace PureQueue;

/// <summary>Writes a run's summary as JSON. Other programs rely on its keys.</summary>
internal sealed class SummaryJson(Utf8JsonWriter json, Network network)
{
    private readonly NodeFigures figures = new(network);

    /// <summary>A summary, and with a state also who is where.</summary>
    public static string Of(Summary summary, State? state = null) =>
        Json.Write(json => new SummaryJson(json, summary.Network).Write(summary, state));

    private void Write(Summary summary, State? state)
    {
        json.Number("time", summary.Time);
        json.WriteString("stopReason", summary.StopReason is { } reason ? Spec.Keyword(reason) : null);
        json.Number("warmUp", summary.WarmUp);
        json.Number("events", summary.Events);
        json.Number("ties", summary.Ties);
        json.Object("customers", summary.Customers, WriteCounts);
        json.Number("meanTimeInSystem", summary.MeanTimeInSystem);
        WriteEach(ClassSummary.Spread, summary.Everyone);
        json.Objects("nodes", summary.Nodes, WriteNode);
        if (!summary.Pools.IsEmpty)
            json.Objects("pools", summary.Pools, WritePool);
        json.Objects("classes", summary.Classes, WriteClass);
        json.Object("stateProbabilities", summary.StateProbabilities, json.Numbers);
        json.Object("deadlock", summary.Deadlock, WriteDeadlock);
        json.WriteString("visits", Spec.Keyword(summary.Gauges.Visits));
        json.List("warnings", summary.Warnings, json.WriteStringValue);
        if (state is not null)
            json.Objects("present", state.Nodes.SelectMany(node => node.Customers), WriteCustomer);
        void WriteIfAny(string key, Func<NodeView, IEnumerable<CustomerView>> customers)
        {
            if (state?.Nodes.SelectMany(customers).ToList() is [_, ..] some)
                json.Objects(key, some, WriteCustomer);
        }

        WriteIfAny("wrapUps", node => node.WrapUps);
        WriteIfAny("betweenNodes", node => node.AtDoor.Concat(node.Forked));
    }

    private void WriteCounts(CustomerCounts customers)
    {
        json.Number("arrived", customers.Arrived);
        json.Number("completed", customers.Completed);
        json.Number("rejected", customers.Rejected);
        json.Number("baulked", customers.Baulked);
        json.Number("reneged", customers.Reneged);
        json.Number("present", customers.Present);
    }

    private void WriteNode(NodeSummary node)
    {
        WriteFigures(node);
        json.Number("overtime", node.Overtime);
        json.List("serverUtilisation", node.ServerUtilisation, share =>
            json.WriteNumberValue(double.IsFinite(share) ? share : 0)
        );
        json.Objects("byClass", node.ByClass, WriteFigures);
    }

    private void WriteFigures(NodeSummary part)
    {
        json.WriteString("name", part.Name);
        WriteEach(figures.All, part);
        if (!part.Periods.IsEmpty)
            json.Objects("periods", part.Periods, WritePeriod);
        if (!part.Occupancy.IsEmpty)
            json.List("occupancy", part.Occupancy, json.WriteNumberValue);
    }

    private void WritePeriod(PeriodSummary period)
    {
        json.Number("from", period.From);
        json.Number("to", period.To);
        WriteEach(figures.OfPeriods, period);
    }

    private void WritePool(PoolSummary pool)
    {
        json.WriteString("name", pool.Name);
        WriteEach(PoolSummary.Figures, pool);
        if (!pool.Periods.IsEmpty)
            json.Objects("periods", pool.Periods, WritePeriod);
        if (!pool.Occupancy.IsEmpty)
            json.List("occupancy", pool.Occupancy, json.WriteNumberValue);
    }

    private void WritePeriod(PoolPeriodSummary period)
    {
        json.Number("from", period.From);
        json.Number("to", period.To);
        WriteEach(PoolPeriodSummary.AllFigures, period);
    }

    private void WriteEach<T>(ImmutableArray<FigureOf<T>> listed, T part)
    {
        foreach (var figure in listed)
            json.Number(figure.Key, figure.Of(part));
    }

    private void WriteClass(ClassSummary cls)
    {
        json.WriteString("name", cls.Name);
        WriteEach(ClassSummary.Figures, cls);
    }

    private void WriteDeadlock(Deadlock deadlock)
    {
        json.List("nodes", deadlock.Nodes, json.WriteStringValue);
        json.Objects("blocked", deadlock.Customers, WriteCustomer);
        if (deadlock.HasCauses)
            json.List("causes", deadlock.Lines, json.WriteStringValue);
    }

    private void WriteCustomer(CustomerView customer)
    {
        json.WriteNumber("id", customer.Id);
        if (customer.Part is not null)
            json.WriteString("part", customer.Part);
        json.WriteString("class", customer.Class);
        json.WriteString("node", customer.Node);
        json.WriteString("status", Spec.Keyword(customer.Status));
        json.Number("arrivalDate", customer.ArrivalDate);
        json.Number("serviceStartDate", customer.ServiceStartDate);
        json.Number("server", customer.Server);
        json.Number("blockedSince", customer.BlockedSince);
        json.WriteString("destination", customer.Destination);
        if (!network.Pools.IsEmpty)
            json.Objects("holds", customer.Holds, WriteHolding);
    }

    private void WriteHolding(Holding held)
    {
        json.WriteString("pool", held.Pool);
        json.WriteNumber("count", held.Count);
        json.List("until", held.Until, json.WriteStringValue);
    }
}
