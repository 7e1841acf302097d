using System.Text.Json;
using System.Text.Json.Nodes;

namespace PureQueue.Properties;

/// <summary>The edits that make one value of a model file plainer. Each is applied to a copy of it.</summary>
internal static class Simplifications
{
    // A longer list is halved, and only so many of its entries are dropped one by one.
    private const int ShortList = 12;

    public static IEnumerable<Action<JsonObject>> Of(JsonObject model, NetworkShape shape)
    {
        if (shape.Features.HasFlag(Features.Ties))
            yield return MakeAllTimesPlain;
        foreach (var (position, part) in model.Parts().Index())
        {
            foreach (var edit in EditsOf(part, shape))
                yield return copy => edit(copy.Parts().ElementAt(position));
        }
    }

    /// <summary>Odd times can depend on each other, as when gaps of zero make up for services of zero.</summary>
    private static void MakeAllTimesPlain(JsonObject model)
    {
        foreach (var time in model.Parts().Where(part => part.Key() is "arrivals" or "service").ToList())
            time.ReplaceWith(time.Key() == "arrivals" ? 1 : 2);
    }

    private static IEnumerable<Action<JsonNode>> EditsOf(JsonNode part, NetworkShape shape)
    {
        if (part.Key() is { } key and not ("name" or "type" or "nodes"))
            yield return node => node.Parent!.AsObject().Remove(key);
        foreach (var replacement in Replacements(part, shape))
            yield return node => node.ReplaceWith(replacement.DeepClone());
        if (part is not JsonObject { Parent: not null } members)
            yield break;

        // Lists that go together, such as slots and sizes, lose an entry together.
        var longest = ListsOf(members).Select(list => list.Count).DefaultIfEmpty().Max();
        foreach (var index in Enumerable.Range(0, Math.Min(longest, ShortList)))
            yield return node => RemoveFromLists(node.AsObject(), index);
    }

    private static IEnumerable<JsonNode> Replacements(JsonNode part, NetworkShape shape) =>
        (part, part.Key()) switch
        {
            (JsonObject, "arrivals" or "service" or "patience" or "wrapUp" or "time" or "upTime" or "repair") =>
                PlainTimes(shape),
            (JsonObject, "routing" or "jockeying" or "whenFull") => part.Targets().Select(target => (JsonNode)target),
            (JsonObject, "servers" or "size") => [2],
            (JsonArray { Count: > ShortList } list, _) =>
            [
                new JsonArray([.. list.Take(list.Count / 2).Select(item => item!.DeepClone())]),
            ],
            _ when part.GetValueKind() == JsonValueKind.Number => RounderNumbers(part, shape),
            _ => [],
        };

    private static JsonNode[] PlainTimes(NetworkShape shape)
    {
        var exponential = new JsonObject { ["type"] = "exponential", ["mean"] = 1 };
        return shape.Features.HasFlag(Features.Ties) ? [1, 2, exponential] : [exponential];
    }

    private static IEnumerable<JsonNode> RounderNumbers(JsonNode part, NetworkShape shape)
    {
        var number = part.GetValue<double>();
        var mayVanish = shape.Features.HasFlag(Features.Zeros) || part.Key() is "queueCapacity" or "priority";
        double[] rounder =
        [
            1,
            Math.Round(number),
            Math.Ceiling(number),
            Math.Round(number, 1),
            Math.Round(number / 2),
            number - 1,
        ];
        return rounder
            .Distinct()
            .Where(each => each != number && (each > 0 || (each == 0 && mayVanish)))
            .Select(each => (JsonNode)each);
    }

    private static IEnumerable<JsonArray> ListsOf(JsonObject members) =>
        members.Select(member => member.Value).OfType<JsonArray>();

    private static void RemoveFromLists(JsonObject members, int index)
    {
        foreach (var list in ListsOf(members).Where(list => index < list.Count))
            list.RemoveAt(index);
    }
}
