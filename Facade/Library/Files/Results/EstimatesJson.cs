using System.Text.Json;

namespace PureQueue;

/// <summary>
/// Writes every figure of a scenario, or of its difference from the first, in the shape of a run's summary.
/// </summary>
internal sealed class EstimatesJson(Utf8JsonWriter json, ScenarioResult scenario, Func<FigureKey, Estimate?> estimate)
{
    private readonly Network network = scenario.Network;

    public void Write()
    {
        WriteEach(default, FigureLayout.WholeFigures);
        WriteEach(default, ClassSummary.Spread);
        json.Object("measures", () =>
        {
            foreach (var key in scenario.Layout.Keys.Where(key => key.IsMeasure))
                Write(key.Figure, key);
        });
        json.Objects("nodes", network.Nodes, WriteNode);
        if (!network.Pools.IsEmpty)
            json.Objects("pools", network.Pools, pool =>
                WritePart(pool.Name, new(pool.Name, null, ""), PoolSummary.Figures, PoolPeriodSummary.AllFigures)
            );
        json.Objects("classes", network.Classes, cls =>
        {
            json.WriteString("name", cls.Name);
            WriteEach(new(null, cls.Name, ""), ClassSummary.Figures);
        });
        json.Object("stateProbabilities", scenario.Options.Tracker, _ =>
        {
            foreach (var key in scenario.States)
                Write(key.State!, key);
        });
    }

    private void WriteNode(Node node)
    {
        WritePart(node.Name, new(node.Name, null, ""));

        // The only class has the figures of the node.
        json.Objects("byClass", network.Classes, cls =>
            WritePart(cls.Name, new(node.Name, network.Classes.Length > 1 ? cls.Name : null, ""))
        );
    }

    private void WritePart(string name, FigureKey part) =>
        WritePart(name, part, scenario.Layout.NodeFigures.All, scenario.Layout.NodeFigures.OfPeriods);

    private void WritePart<T, TPeriod>(
        string name,
        FigureKey part,
        ImmutableArray<FigureOf<T>> figures,
        ImmutableArray<FigureOf<TPeriod>> ofPeriods
    )
    {
        json.WriteString("name", name);
        WriteEach(part, figures);
        if (scenario.Layout.Periods > 0)
            json.Objects("periods", Enumerable.Range(0, scenario.Layout.Periods), period =>
                WritePeriod(part, period, ofPeriods)
            );
        if (scenario.Options.KeepOccupancy)
            json.Objects("occupancy", scenario.Occupancy(part), key => WriteEstimate(estimate(key)));
    }

    private void WritePeriod<T>(FigureKey part, int period, ImmutableArray<FigureOf<T>> figures)
    {
        json.Number("from", period * scenario.Layout.PeriodLength);
        json.Number("to", (period + 1) * scenario.Layout.PeriodLength);
        WriteEach(part with { Period = period }, figures);
    }

    private void WriteEach<T>(FigureKey part, ImmutableArray<FigureOf<T>> figures)
    {
        foreach (var figure in figures)
            Write(figure.Key, part with { Figure = figure.Key });
    }

    private void Write(string name, FigureKey key) => json.Object(name, estimate(key), WriteEstimate);

    private void WriteEstimate(Estimate? found)
    {
        json.Number("mean", found?.Mean);
        json.Number("low", found?.Low);
        json.Number("high", found?.High);
        if (found is { IsUnseen: true })
            json.WriteString("note", found.ToString());
    }
}
