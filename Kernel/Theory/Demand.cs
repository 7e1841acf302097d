namespace PureQueue;

/// <summary>One class's demand at a node.</summary>
internal sealed record Demand(CustomerClass Class, double Rate, NodeSettings Settings)
{
    public Distribution Service => Settings.Service!;

    /// <summary>The service time that it brings in each unit of time.</summary>
    public double Work => Rate * Service.Mean;
}
