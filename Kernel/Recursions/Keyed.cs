namespace PureQueue;

/// <summary>The keyed source's draws, as the transitions would make them. They need no state.</summary>
internal static class Keyed
{
    [MethodImpl(AggressiveInlining)]
    public static double Draw(Sampler sampler, ulong key, double date)
    {
        var none = default(Chance);
        var draws = new Draws(ref none, key + sampler.Purpose.Key, sampler.Purpose.Place, date, context: null);
        return sampler.Distribution.Sample(ref draws);
    }

    [MethodImpl(AggressiveInlining)]
    public static double NextArrival(Sampler sampler, ulong stream, long ordinal, double date, double demand)
    {
        var none = default(Chance);
        var key = DrawKeys.OfGap(stream, ordinal) + sampler.Purpose.Key;
        var draws = new Draws(ref none, key, sampler.Purpose.Place, date, context: null);
        return sampler.Distribution.NextArrival(ref draws, ordinal, demand);
    }

    [MethodImpl(AggressiveInlining)]
    public static int Destination(RouterPlan router, ulong key) =>
        router.Targets[
            router.IsDirect ? 0 : Choose(((ProbabilisticRouter)router.Router).Weights, key + router.Purpose.Key)
        ];

    public static int ChangedClass(NodePlan node, ulong key, int cls) =>
        Choose(node.For(cls).ClassWeights(cls), key + DrawKeys.PlaceOf(Decision.ClassChange, node));

    [MethodImpl(AggressiveInlining)]
    private static int Choose(Weights weights, ulong key) => weights.At(Hash.Unit(Hash.Mix(key + Hash.Draw)));
}
