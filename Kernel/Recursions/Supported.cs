namespace PureQueue;

/// <summary>
/// The settings that the recursions know. Whatever is not listed here leaves a model to the transitions, so a new
/// feature cannot be ignored by oversight.
/// </summary>
internal static class Supported
{
    private static readonly ImmutableArray<string> NetworkKeys = ["name", "timeUnit", "classes", "demand", "nodes"];

    private static readonly ImmutableArray<string> ClassKeys = ["name", "priority"];

    private static readonly ImmutableArray<string> SettingKeys =
    [
        "arrivals",
        "batch",
        "service",
        "routing",
        "patience",
        "jockeying",
        "classChange",
        "initial",
    ];

    private static readonly ImmutableArray<string> NodeKeys =
    [
        "name",
        "servers",
        "queueCapacity",
        "byClass",
        .. SettingKeys,
    ];

    public static IEnumerable<Problem> Obstacles(Network network) =>
        OtherKeys("", network.Describe(), NetworkKeys)
            .Concat(network.Classes.SelectMany(cls => OtherKeys($"classes[{cls.Name}].", cls.Describe(), ClassKeys)))
            .Concat(network.Nodes.SelectMany(Obstacles));

    private static IEnumerable<Problem> Obstacles(Node node)
    {
        var path = Validation.PathOf(node);
        var ofSettings = Validation.SettingsOf(node).SelectMany(Obstacles);
        if (node.Servers is not (FixedServers or StaffedServers { Preemption: null }))
            return [new($"{path}.servers", "are not a number, infinite, or staffing without preemption")];
        return OtherKeys($"{path}.", node.Describe(), NodeKeys).Concat(ofSettings);
    }

    private static IEnumerable<Problem> Obstacles(LocatedSettings located)
    {
        var (path, settings) = located;
        var described = new Spec(null, settings.Describe());
        foreach (var problem in OtherKeys($"{path}.", described, SettingKeys))
            yield return problem;
        foreach (var (key, value) in described.Values)
        {
            if (value is Distribution distribution && !IsSupported(distribution))
                yield return new($"{path}.{key}", "depends on more than the customer and the date");
        }

        const string dependsOnOthers = "is neither direct nor probabilistic";
        if (!IsSupported(settings.Routing))
            yield return new($"{path}.routing", dependsOnOthers);
        if (!IsSupported(settings.Jockeying))
            yield return new($"{path}.jockeying", dependsOnOthers);
    }

    private static IEnumerable<Problem> OtherKeys(string path, Spec spec, ImmutableArray<string> known) =>
        spec.Values.Where(pair => !known.Contains(pair.Key)).Select(pair => new Problem(path + pair.Key, "is set"));

    private static bool IsSupported(Router? router) => router is null or DirectRouter or ProbabilisticRouter;

    private static bool IsSupported(Distribution distribution) =>
        distribution.IsRenewal
        || distribution is DatesDistribution or PoissonIntervalsDistribution
        || (distribution is ArithmeticDistribution or BlendDistribution && distribution.Parts.All(IsSupported));
}
