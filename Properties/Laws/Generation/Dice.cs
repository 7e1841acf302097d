namespace PureQueue.Properties;

/// <summary>The choices behind one generated network, all following from one number that FsCheck drew.</summary>
internal sealed class Dice(int seed)
{
    private readonly Random random = new(seed);

    public bool Chance(double probability) => random.NextDouble() < probability;

    public int Between(int least, int most) => random.Next(least, most + 1);

    public double Between(double least, double most) => double.Lerp(least, most, random.NextDouble());

    public T OneOf<T>(params IReadOnlyList<T> options) => options[random.Next(options.Count)];

    /// <summary>One to three different options, in any order.</summary>
    public List<T> Some<T>(IEnumerable<T> options) => [.. options.OrderBy(_ => random.Next()).Take(Between(1, 3))];
}
