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
        ? Itinerary.Of(
            route.Steps.Select(step => step.Select(name => flows.NodeIndex[name])),
            route.Rule,
            route.Choice
        ) with
        {
            Step = route.Services.Count > 0 ? new(flows.ClassIndex[model.Name], Number: 0) : null,
        }
        : null;

    /// <summary>
    /// The service times of its route, by the steps taken and the node. A customer has the luck that the node's own
    /// would give.
    /// </summary>
    public readonly ImmutableSortedDictionary<(int Step, int Node), Sampler> StepServices = (
        model.Route?.Services ?? default
    ).ToImmutableSortedDictionary(
        each => (each.Step + 1, flows.NodeIndex[each.Node]),
        each => new Sampler(
            each.Service,
            new(
                "route",
                Hash.Of(Hash.Of(0, each.Node), "service"),
                Hash.Of(Hash.Of(Hash.Of(0, "route"), model.Name), each.Step)
            )
        )
    );

    /// <summary>The network's attributes and its own, in the order drawn.</summary>
    public readonly ImmutableArray<(string Name, Sampler Value)> Attributes =
    [
        .. model
            .Attributes.Aggregate(flows.Network.Attributes, (all, own) => Network.Including(all, own.Name, own.Value))
            .Select(each => (each.Name, SamplerOf(model, each.Name, each.Value))),
    ];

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

    private static Sampler SamplerOf(CustomerClass model, string attribute, Distribution value)
    {
        var key = AttributeValue.KeyOf(attribute);
        var place = model.Attributes.Any(own => own.Name == attribute) ? Hash.Of(key, model.Name) : key;
        return new(value, new($"attributes.{attribute}", key, place));
    }
}
