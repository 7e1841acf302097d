using System.Text.Json;
using System.Text.Json.Nodes;

namespace PureQueue.Properties;

/// <summary>Changes a few numbers of a model at random. The models that it is given all come from one origin.</summary>
internal sealed class Mutations
{
    private const double WidestFactor = 100;
    private const double WidestStep = 1.2;

    private static readonly string[] WholeKeys =
    [
        "servers",
        "size",
        "counts",
        "sizes",
        "limit",
        "queueCapacity",
        "systemCapacity",
        "priority",
        "phases",
        "trials",
        "count",
        "quorum",
        "sample",
        "batch",
        "copies",
        "initial",
        "least",
        "most",
    ];

    private readonly Dice dice;
    private readonly Dictionary<string, double> atFirst = [];

    /// <exception cref="ArgumentException">No number may change.</exception>
    public Mutations(Network origin, Func<string, bool> varies, Dice dice)
    {
        this.dice = dice;
        var numbers = NumbersOf(ModelFile.ToTree(origin));
        foreach (var number in numbers.Where(number => varies(number.PathOf())))
            atFirst[number.PathOf()] = number.GetValue<double>();
        if (atFirst.Count == 0)
            throw new ArgumentException(
                $"No number may change. There are: {string.Join(", ", numbers.Select(number => number.PathOf()).Take(20))}.",
                nameof(varies)
            );
    }

    /// <summary>A mutant, or null if it has errors.</summary>
    public Network? Of(Network network)
    {
        var tree = ModelFile.ToTree(network);
        var unscaled = new HashSet<JsonNode>();
        foreach (var number in dice.Some(NumbersOf(tree).Where(number => atFirst.ContainsKey(number.PathOf()))))
        {
            var parent = number.Parent!;
            number.ReplaceWith(Changed(number));
            if (parent.Key() is "probabilities" or "mix")
                unscaled.Add(parent);
        }
        foreach (var shares in unscaled)
            ScaleToOne(shares);

        return tree.IfValid(network);
    }

    /// <summary>A file leaves out one server and priority 0, which may change too.</summary>
    private static void RestoreDefaults(JsonObject tree)
    {
        foreach (var node in tree["nodes"]!.AsArray().Where(node => !node!.Parts().Any(part => part.Key() == "needs")))
            node!["servers"] ??= 1.0;
        foreach (var cls in tree["classes"]?.AsArray() ?? [])
            cls!["priority"] ??= 0.0;
    }

    private static List<JsonNode> NumbersOf(JsonObject tree)
    {
        RestoreDefaults(tree);
        return [.. tree.Parts().Where(part => part.GetValueKind() == JsonValueKind.Number && part.Key() != "version")];
    }

    private static void ScaleToOne(JsonNode shares)
    {
        var parts = shares.Parts().Skip(1).ToList();
        var sum = parts.Sum(share => share.GetValue<double>());
        foreach (var share in sum > 0 ? parts : [])
            share.ReplaceWith(share.GetValue<double>() / sum);
    }

    private double Changed(JsonNode number)
    {
        var value = number.GetValue<double>();
        var first = atFirst[number.PathOf()];

        // Most steps are short, to settle on a ridge, and a few are long, to leave a foothill.
        var factor = Math.Exp(WidestStep * Math.Pow(dice.Between(-1.0, 1.0), 3));
        if (!WholeKeys.Contains(number.Key() ?? number.Parent!.Key()) || !double.IsInteger(value))
            return double.Parse(
                Invariant(
                    $"{Math.Clamp(value * factor, Math.Min(first, first / WidestFactor), Math.Max(first, first * WidestFactor)):G3}"
                ),
                CultureInfo.InvariantCulture
            );
        var stride = Math.Max(1, Math.Round(Math.Abs(value * (factor - 1))));
        return Math.Clamp(
            value + Math.Sign(factor - 1) * stride,
            Math.Min(first, 0),
            Math.Max(1, first) * WidestFactor
        );
    }
}
