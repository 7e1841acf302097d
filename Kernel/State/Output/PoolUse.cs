namespace PureQueue;

/// <summary>A pool's level and the units in use, from a date on.</summary>
/// <param name="Date">The date.</param>
/// <param name="Pool">The pool.</param>
/// <param name="Level">Its level, which may be infinite.</param>
/// <param name="InUse">The units that are taken.</param>
internal readonly record struct PoolUse(double Date, int Pool, double Level, int InUse)
{
    /// <summary>How many more are in use than the level.</summary>
    public int Excess => (int)Math.Max(0, InUse - Level);

    public static PoolUse Of(State state, PoolPlan pool) =>
        Of(state.Time, pool.Index, state.Calendar.At(pool.Stock.Index).Crew);

    public static PoolUse Of(double date, int pool, in Crew crew) => new(date, pool, crew.Level, crew.Taken);
}
