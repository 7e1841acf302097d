namespace PureQueue;

/// <summary>
/// One of a customer's attributes. It is known by a hash of its name, which outlasts any change of model.
/// </summary>
internal readonly record struct AttributeValue(ulong Key, double Value)
{
    public static ulong KeyOf(string name) => Hash.Of(Hash.Of(0, "attributes"), name);

    public static double? Find(Seq<AttributeValue> attributes, ulong key)
    {
        foreach (var attribute in attributes.Items)
        {
            if (attribute.Key == key)
                return attribute.Value;
        }

        return null;
    }
}
