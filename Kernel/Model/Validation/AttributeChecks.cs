namespace PureQueue;

/// <summary>Attributes that are read, but that no customer has there.</summary>
internal static class AttributeChecks
{
    public static IEnumerable<Problem> Errors(Network network)
    {
        var known = network.AttributeNames.ToHashSet();
        foreach (var (path, distribution, hasCustomer) in Validation.DistributionsOf(network))
        {
            foreach (var name in distribution.AttributesRead)
            {
                if (!hasCustomer)
                    yield return new(path, "cannot read an attribute, since it is drawn for no one customer");
                else if (!known.Contains(name))
                    yield return new(path, Spelling.Unknown("attribute", name, known));
            }
        }
    }
}
