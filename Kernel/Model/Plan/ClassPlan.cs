namespace PureQueue;

/// <summary>A class as the transitions need it.</summary>
internal sealed class ClassPlan(CustomerClass model, int rank, Flows flows)
{
    public readonly CustomerClass Model = model;

    /// <summary>The place of its priority among the model's, from 0 for the best.</summary>
    public readonly int Rank = rank;

    public readonly Route? Route = model.Route;

    /// <summary>The route for every customer, unless a function gives each their own.</summary>
    public readonly Itinerary? Itinerary = model.Route is { Function: null } route
        ? Itinerary.Of(route.Steps.Select(step => step.Select(name => flows.NodeIndex[name])), route.Rule, route.Choice)
        : null;

    /// <summary>The changes while waiting, in the order of the classes.</summary>
    public readonly ImmutableArray<(int Class, Sampler After)> Changes =
    [
        .. from change in model.ChangesWhileWaiting
        let key = Hash.Of(Hash.Of(Hash.Of(0, "changesWhileWaiting"), model.Name), change.Class)
        orderby flows.ClassIndex[change.Class]
        select (
            flows.ClassIndex[change.Class],
            new Sampler(change.After, new($"changesWhileWaiting.{change.Class}", key, key))
        ),
    ];

    public string Name => Model.Name;
}
