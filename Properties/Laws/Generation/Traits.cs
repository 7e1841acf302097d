using System.Text.Json;
using System.Text.Json.Nodes;

namespace PureQueue.Properties;

/// <summary>The features that a network has, as its model file shows them.</summary>
internal readonly record struct Traits(Features Features, Additions Additions)
{
    // The keys of these are the names of nodes, classes, pools and attributes.
    private static readonly string[] Maps =
    [
        "to",
        "byClass",
        "mix",
        "classChange",
        "attributes",
        "serviceByPool",
        "changesWhileWaiting",
    ];

    private static readonly string[] Discrete = ["sequential", "pmf", "empirical"];

    public IEnumerable<string> Names => [.. NamesOf(Features), .. NamesOf(Additions)];

    public static Traits Of(Network network)
    {
        var features = network.Classes.Length > 1 ? Features.Classes : Features.None;
        var additions = Additions.None;
        foreach (var part in ModelFile.ToTree(network).Parts().Where(part => !Maps.Contains(part.Parent?.Key())))
        {
            features |= FeatureOf(part) | FeaturesOfTime(part);
            additions |= AdditionOf(part);
        }

        return new(features, additions);
    }

    /// <summary>Those of these traits that the others lack.</summary>
    public Traits Except(Traits others) => new(Features & ~others.Features, Additions & ~others.Additions);

    private static IEnumerable<string> NamesOf<T>(T flags)
        where T : struct, Enum =>
        Enum.GetValues<T>()
            .Where(flag => int.IsPow2((int)(object)flag) && flags.HasFlag(flag))
            .Select(flag => $"{flag}");

    private static string? WordOf(JsonNode part) => part is JsonValue ? part.ToString() : null;

    private static Features FeatureOf(JsonNode part) =>
        (part.Key() ?? part.Parent?.Key(), WordOf(part)) switch
        {
            ("queueCapacity", _) => Features.Capacities,
            ("servers" or "size", "0") => Features.Zeros,
            ("servers" or "size" or "counts", "infinite") => Features.InfiniteServers,
            ("type", "shortestQueue" or "loadBalancing" or "cycle") => Features.Routers,
            ("route", _) => Features.Routes,
            ("type", "processorSharing") => Features.Sharing,
            ("type", "slotted") => Features.Slots,
            ("type", "schedule") => Features.Shifts,
            ("priorityPreemption", _) => Features.Preemption,
            ("preemption", _) when part.Parent!.Key() == "servers" => Features.Preemption,
            ("classChange" or "changesWhileWaiting", _) => Features.ClassChanges,
            ("discipline", "lifo" or "random") => Features.Disciplines,
            ("batch", _) => Features.Batches,
            ("baulking", _) => Features.Baulking,
            ("patience", _) => Features.Reneging,
            ("systemCapacity", _) => Features.SystemCapacity,
            ("initial", not (null or "0")) when part.Key() is not null => Features.Initial,
            ("timeResolution", _) => Features.TimeResolution,
            _ => Features.None,
        };

    private static Features FeaturesOfTime(JsonNode part)
    {
        if (part.Key() is not ("arrivals" or "service" or "patience") || part.TypeName() == "exponential")
            return Features.None;
        var isConstant = part.GetValueKind() == JsonValueKind.Number;
        if (!isConstant && !Discrete.Contains(part.TypeName()))
            return Features.GeneralTimes;
        var mayVanish = (isConstant ? part : part["values"]!).Parts().Any(value => WordOf(value) == "0");
        return Features.GeneralTimes | Features.Ties | (mayVanish ? Features.Zeros : Features.None);
    }

    private static Additions AdditionOf(JsonNode part) =>
        (part.Key(), WordOf(part)) switch
        {
            ("type", "staffing") => Additions.Staffing,
            ("needs", _) => Additions.Pools,
            ("prefers" or "serviceByPool", _) => Additions.Skills,
            ("pool", _) when part is JsonArray { Count: > 1 } => Additions.Skills,
            ("until", _) => Additions.KeptUnits,
            ("whenFull", _) or ("type", "byVisits") => Additions.Overflow,
            ("wrapUp", _) => Additions.WrapUp,
            ("mix" or "demand", _) => Additions.MixedDemand,
            ("setup", _) => Additions.Setups,
            ("breakdowns", _) => Additions.Breakdowns,
            ("serveTogether", _) => Additions.Batching,
            ("type", "fork") => Additions.Forks,
            ("discipline", "shortestFirst" or "shortestRemaining") => Additions.Sizes,
            ("attributes", _) => Additions.Attributes,
            ("weight", _) => Additions.Weights,
            ("sample", _) => Additions.Sampling,
            _ => Additions.None,
        };
}
