namespace PureQueue;

/// <summary>How the few loops are compiled in which a recursion spends its time.</summary>
internal static class Compiled
{
    /// <summary>
    /// Optimised at once, since a run is over before the runtime would get to it. And apart from its caller, whose
    /// values would take its registers. For the same reason, such a loop calls nothing.
    /// </summary>
    public const MethodImplOptions Hot = AggressiveOptimization | NoInlining;
}
