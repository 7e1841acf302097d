namespace PureQueue;

/// <summary>One class's demand at a node.</summary>
internal sealed record Demand(CustomerClass Class, double Rate, NodeSettings Settings)
{
    public Distribution Service => Settings.Services.Last();

    /// <summary>The service time that it brings in each unit of time.</summary>
    public double Work => Rate * Service.Mean;

    /// <summary>The mean work left of its services that are under way, if there are servers enough.</summary>
    public double WorkInHand => Rate * (Service.Variance + Math.Pow(Service.Mean, 2)) / 2;

    public static Demand At(Flows flows, ClassAtNode at, double rate) =>
        new(flows.Network.Classes[at.Class], rate, flows.Settings(at));
}
