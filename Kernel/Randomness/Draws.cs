namespace PureQueue;

/// <summary>
/// The part of the state that drawing moves: Ciw's stream, the positions of sequences and cycles, and a counter.
/// </summary>
internal struct Chance
{
    public Twister Twister;
    public Tree<Tally>? Positions;

    /// <summary>Keys the draws that belong to no customer: ties and the random discipline.</summary>
    public long Counter;

    /// <summary>The run's factor on arrival rates; null if its model has none.</summary>
    public double? Demand;

    /// <summary>Is added to the key of every draw. It is 0 unless the run has been given a new seed.</summary>
    public ulong Salt;
}

/// <summary>The uniforms for one decision, from either source.</summary>
internal ref struct Draws(ref Chance chance, ulong key, ulong place, double time, Context? context)
{
    private readonly ref Chance chance = ref chance;

    /// <summary>The keyed source's counter, which each uniform moves on.</summary>
    public ulong Key = key;

    /// <summary>Those of the customer, if the distribution reads any.</summary>
    public Seq<AttributeValue> Attributes;

    private ulong place = place;

    public readonly double Time { get; } = time;

    /// <summary>What a user's function may read; null unless the model has one here.</summary>
    public readonly Context? Context { get; } = context;

    public readonly bool IsCiw => chance.Twister.IsSeeded;

    [MethodImpl(AggressiveInlining)]
    public double Uniform() => IsCiw ? FromTwister() : Hash.Unit(NextBits());

    /// <summary>An exponential draw of rate 1.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Exponential() => IsCiw ? -Math.Log(1 - FromTwister()) : Ziggurat.Exponential(NextBits());

    public int OneOf(int count) => Math.Min((int)(Uniform() * count), count - 1);

    /// <summary>A standard normal, by Kinderman and Monahan's ratio of uniforms.</summary>
    public double Normal()
    {
        while (true)
        {
            var across = Uniform();
            var up = 1 - Uniform();
            var z = Normals.Ratio(across, up);
            if (Normals.IsAccepted(z, up))
                return z;
        }
    }

    /// <summary>The next position of the sequence or cycle that stands at this place in the model.</summary>
    public readonly int NextPosition(int length)
    {
        var position = (ulong)Tally.Read(chance.Positions, (long)place) % (ulong)length;
        chance.Positions = chance.Positions.Put(new((long)place, (long)(position + 1) % length));
        return (int)position;
    }

    /// <summary>Draws from one part of a compound distribution, which is a place of its own.</summary>
    public double FromPart(Seq<Distribution> parts, int index)
    {
        var whole = place;
        place = Hash.Of(whole, index);
        var value = parts[index].Sample(ref this);
        place = whole;
        return value;
    }

    /// <summary>Lends the draws to a user's function, and takes back what it used.</summary>
    public T Ask<T>(Func<Context, T> function)
    {
        var context = Context
            ?? throw new InvalidOperationException(
                "A distribution that is a function can only be drawn from during a run."
            );
        context.Lend(new(chance, Key, place));
        var answer = function(context);
        (chance, Key, _) = context.TakeBack();
        return answer;
    }

    [MethodImpl(AggressiveInlining)]
    private ulong NextBits() => Hash.Mix(Key += Hash.Draw);

    private readonly double FromTwister() => Twister.Next(ref chance.Twister);
}
