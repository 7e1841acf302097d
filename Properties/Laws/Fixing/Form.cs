using System.Text.Json.Nodes;

namespace PureQueue.Properties;

/// <summary>A model with a blank wherever it leaves something to chance.</summary>
internal sealed class Form
{
    private static readonly string[] TimeKeys =
    [
        "service",
        "patience",
        "wrapUp",
        "time",
        "upTime",
        "repair",
        "batch",
        "copies",
        "demand",
        "after",
    ];

    private static readonly string[] TimeMaps = ["attributes", "serviceByPool", "changesWhileWaiting"];

    // These read the clock, the customer or the state, so only what is random within them is filled in.
    private static readonly string[] Readers = ["attribute", "timeDependent", "until", "function"];

    private readonly Network network;
    private readonly bool bringsWork;
    private readonly JsonObject tree;
    private readonly List<int> positions = [];

    /// <param name="network">The model.</param>
    /// <param name="hasTies">Whether events may coincide, and so need an order.</param>
    /// <param name="bringsWork">Whether each customer's services must be theirs in a changed model too.</param>
    public Form(Network network, bool hasTies, bool bringsWork)
    {
        this.network = network;
        this.bringsWork = bringsWork;
        tree = ModelFile.ToTree(hasTies ? network.WithTies(TiePolicy.Ordered) : network);
        foreach (
            var router in tree.Parts().Where(part => part.TypeName() is "shortestQueue" or "loadBalancing").ToList()
        )
            router["tieBreak"] ??= "random";

        var covered = new HashSet<JsonNode>();
        foreach (var (position, part) in tree.Parts().Index())
        {
            if (covered.Contains(part) || BlankAt(part) is not { } blank)
                continue;
            covered.UnionWith(part.Parts());
            positions.Add(position);
            Blanks.Add(blank);
        }
    }

    public List<Blank> Blanks { get; } = [];

    /// <summary>The model with some values for each blank, or null if that has errors.</summary>
    public Network? Filled(ImmutableArray<ImmutableArray<double>> values)
    {
        var copy = (JsonObject)tree.DeepClone();
        var parts = copy.Parts().ToList();
        foreach (var (index, blank) in Blanks.Index())
            blank.Fill(parts[positions[index]], values[index]);
        return copy.IfValid(network);
    }

    private static bool IsTime(JsonNode part) =>
        part is JsonObject
        && (
            TimeKeys.Contains(part.Key())
            || TimeMaps.Contains(part.Parent?.Key())
            || (part.Key() ?? part.Parent?.Key()) == "of"
        );

    private static bool Reads(JsonNode part) => part.Parts().Any(each => Readers.Contains(each.TypeName()));

    /// <summary>The names that have a share, and then null if those leave a remainder.</summary>
    private static List<string?> Possible(JsonNode shares)
    {
        var listed = shares.AsObject().Select(share => (share.Key, Value: share.Value!.GetValue<double>())).ToList();
        var names = listed.Where(share => share.Value > 0).Select(string? (share) => share.Key);
        return [.. listed.Sum(share => share.Value) < 1 - 1e-9 ? names.Prepend(null) : names];
    }

    private Blank? BlankAt(JsonNode part)
    {
        if (part.Key() == "arrivals" && part.TypeName() != "dates" && !Reads(part))
            return new StreamBlank(ValuesOf(part));
        if (IsTime(part) && !Reads(part))
            return new TimeBlank(ValuesOf(part), bringsWork && part.Key() == "service" ? part.PathOf() : null);
        if (part.TypeName() == "probabilistic")
            return new RouterBlank(Possible(part["to"]!).ConvertAll(name => name ?? Network.Exit));
        return (part.Key() ?? part.Parent?.Key(), part is JsonValue ? part.ToString() : null) switch
        {
            ("mix" or "classChange", null) => new ChoiceBlank([
                .. Possible(part).Select(name => name is null ? null : new JsonObject { [name] = 1 }),
            ]),
            ("baulking", not (null or "0" or "1")) => new ChoiceBlank(0, 1),
            ("discipline", "random") => new ChoiceBlank("fifo", "lifo"),
            ("tieBreak", "random") => new ChoiceBlank("order"),
            ("choice", "random") when part.Parent!.TypeName() is null => new ChoiceBlank("order"),
            _ => null,
        };
    }

    /// <summary>A model of one node reads the distribution. The gaps of a whole process may be any.</summary>
    private RoundValues ValuesOf(JsonNode part)
    {
        var node = new JsonObject { ["name"] = "Alone", ["service"] = part.DeepClone() };
        var alone = new JsonObject { ["nodes"] = new JsonArray(node) }.IfValid(network);
        var distribution = alone?.Nodes[0].SettingsFor(alone.Classes[0].Name).Service ?? Distribution.Exponential(1);
        return RoundValues.Of(part, distribution, isWhole: part.Key() is "batch" or "copies");
    }
}
