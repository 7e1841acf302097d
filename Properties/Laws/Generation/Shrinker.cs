using System.Text.Json;
using System.Text.Json.Nodes;

namespace PureQueue.Properties;

/// <summary>
/// Shrinks a network by editing its model file, and keeps the edits that are valid and simpler. It knows little of
/// features, so it shrinks any. A function stays or goes whole. Node names stay, and with them the keyed draws.
/// </summary>
internal static class Shrinker
{
    public static IEnumerable<Network> Smaller(Network network, NetworkShape shape)
    {
        var model = ModelFile.ToTree(network);
        var size = Size(model);
        foreach (var edit in Removals.Of(model, shape).Concat(Simplifications.Of(model, shape)))
        {
            var copy = (JsonObject)model.DeepClone();
            edit(copy);
            if (copy.IfValid(network) is not { } smaller || Size(ModelFile.ToTree(smaller)).CompareTo(size) >= 0)
                continue;
            if ((shape.Topology != Topology.Line || IsLine(smaller)) && shape.IsMetBy(smaller))
                yield return smaller;
        }
    }

    /// <summary>
    /// A line must stay one, since cutting it in two would answer another question than the one asked.
    /// </summary>
    public static bool IsLine(Network network)
    {
        bool Leads(Node node, Node next) =>
            network.Classes.All(cls => node.SettingsFor(cls.Name).Routing == Router.To(next.Name));
        return network.Nodes.Zip(network.Nodes.Skip(1), Leads).All(leads => leads);
    }

    /// <summary>
    /// Fewer nodes, then fewer parts, then fewer digits, then smaller numbers. Each shrink lowers this, so shrinking
    /// ends.
    /// </summary>
    private static (int Nodes, int Parts, int Digits, double Magnitude) Size(JsonObject model)
    {
        var parts = model.Parts().ToList();
        var numbers = parts.Where(part => part.GetValueKind() == JsonValueKind.Number).ToList();
        var unusual = parts.Count(part => part.TypeName() is not (null or "exponential"));
        return (
            Nodes: model["nodes"]!.AsArray().Count,
            Parts: parts.Count + unusual,
            Digits: numbers.Sum(number => number.ToJsonString().Length),
            Magnitude: numbers.Sum(number => Math.Abs(number.GetValue<double>()))
        );
    }
}
