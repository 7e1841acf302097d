namespace PureQueue.Properties;

/// <summary>The features of one generated network, with the dice and the names that all its sketches share.</summary>
internal sealed class Palette
{
    private const int Letters = 26;

    private readonly Features features;
    private readonly Additions additions;

    public Palette(NetworkShape shape, Dice dice)
    {
        Shape = shape;
        Dice = dice;

        // Leaving features out at random makes networks in which the rest meet often, which finds more than always
        // mixing all.
        var density = dice.Between(0.25, 0.9);
        features = (Features)SomeOf(shape.Features, density) | shape.Required.Features;
        additions = (Additions)SomeOf(shape.Additions, density) | shape.Required.Additions;
        Times = new(
            dice,
            isOnGrid: Has(Features.Ties),
            isGeneral: Has(Features.GeneralTimes),
            hasZeros: Has(Features.Zeros)
        );
        Nodes = [.. Enumerable.Range(0, dice.Between(shape.Nodes.Least, shape.Nodes.Most)).Select(NodeName)];
        Classes = ["Customer"];
        if (Has(Features.Classes))
            Classes = dice.Chance(0.5) ? ["Red", "Green", "Blue"] : ["Red", "Green"];
    }

    public NetworkShape Shape { get; }

    public Dice Dice { get; }

    public TimeSketch Times { get; }

    public string[] Nodes { get; }

    public string[] Classes { get; }

    public bool HasClasses => Classes.Length > 1;

    public bool Has(Features feature, double chance = 1) => features.HasFlag(feature) && Dice.Chance(chance);

    public bool Has(Additions addition, double chance = 1) => additions.HasFlag(addition) && Dice.Chance(chance);

    /// <summary>Sets something for the node as a whole, or now and then for one class.</summary>
    public string? AnyoneOrOne() => HasClasses && Dice.Chance(0.3) ? Dice.OneOf(Classes) : null;

    private static string NodeName(int index) =>
        index < Letters ? $"{(char)('A' + index)}" : Invariant($"N{index + 1}");

    private int SomeOf<T>(T allowed, double density)
        where T : struct, Enum
    {
        var flags = Enum.GetValues<T>().Where(flag => allowed.HasFlag(flag)).Select(flag => (int)(object)flag);
        return flags.Where(int.IsPow2).Where(_ => Dice.Chance(density)).Sum();
    }
}
