using System.Text.Json.Nodes;

namespace PureQueue.Properties;

/// <summary>
/// A place at which a model leaves something to chance, and the round values that can be written there.
/// </summary>
internal abstract class Blank
{
    /// <summary>
    /// Whether it takes one value for each customer who arrives there, in place of a list that repeats.
    /// </summary>
    public virtual bool IsStream => false;

    /// <summary>Whether it takes one value only.</summary>
    public virtual bool IsSingle => false;

    /// <summary>A value at random. The spread says how far beyond the usual it may go.</summary>
    public abstract double Pick(Dice dice, double spread);

    /// <summary>Smaller values that it can take.</summary>
    public abstract IEnumerable<double> Below(double value);

    public abstract void Fill(JsonNode part, ImmutableArray<double> values);

    protected static JsonObject Listed(string type, string key, IEnumerable<JsonNode?> items) =>
        new() { ["type"] = type, [key] = new JsonArray([.. items]) };

    protected static void Remove(JsonNode part) => part.Parent!.AsObject().Remove(part.Key()!);
}

/// <summary>A choice that is made once for the whole run. An option of null leaves the key out.</summary>
internal sealed class ChoiceBlank(params JsonNode?[] options) : Blank
{
    public override bool IsSingle => true;

    public override double Pick(Dice dice, double spread) => dice.Between(0, options.Length - 1);

    public override IEnumerable<double> Below(double value) => value > 0 ? [0] : [];

    public override void Fill(JsonNode part, ImmutableArray<double> values)
    {
        if (options[(int)values[0]] is { } option)
            part.ReplaceWith(option.DeepClone());
        else
            Remove(part);
    }
}

/// <summary>A probabilistic router, which becomes a cycle.</summary>
internal sealed class RouterBlank(List<string> targets) : Blank
{
    public override double Pick(Dice dice, double spread) => dice.Between(0, targets.Count - 1);

    public override IEnumerable<double> Below(double value) => value > 0 ? [0] : [];

    public override void Fill(JsonNode part, ImmutableArray<double> values)
    {
        var names = values.Select(value => (JsonNode)targets[(int)value]);
        part.ReplaceWith(values.Length == 1 ? names.First() : Listed("cycle", "to", names));
    }
}

/// <summary>A distribution, which becomes a sequence of values that it can give.</summary>
/// <param name="values">What it can give.</param>
/// <param name="attribute">
/// The attribute in which each customer brings their value, if it must not depend on the order of service.
/// </param>
internal class TimeBlank(RoundValues values, string? attribute) : Blank
{
    public override double Pick(Dice dice, double spread) => values.Pick(dice, spread);

    public override IEnumerable<double> Below(double value) => values.Below(value);

    public override void Fill(JsonNode part, ImmutableArray<double> times)
    {
        JsonNode sequence =
            times.Length == 1 ? times[0] : Listed("sequential", "values", times.Select(time => (JsonNode)time));
        if (attribute is null || times.Length == 1)
        {
            part.ReplaceWith(sequence);
            return;
        }

        part.Root["attributes"] ??= new JsonObject();
        part.Root["attributes"]![attribute] = sequence;
        part.ReplaceWith(new JsonObject { ["type"] = "attribute", ["name"] = attribute });
    }
}

/// <summary>The gaps of a stream, which becomes a list of dates.</summary>
internal sealed class StreamBlank(RoundValues gaps) : TimeBlank(gaps, attribute: null)
{
    public override bool IsStream => true;

    public override void Fill(JsonNode part, ImmutableArray<double> times)
    {
        var dates = times.Select((_, last) => (JsonNode)RoundValues.Tidy(times.Take(last + 1).Sum()));
        if (times.IsEmpty)
            Remove(part);
        else
            part.ReplaceWith(Listed("dates", "values", dates));
    }
}
