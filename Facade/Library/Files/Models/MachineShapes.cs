using static PureQueue.Shapes;
using static PureQueue.Syntax;

namespace PureQueue;

/// <summary>Set-ups, breakdowns and batches as a model file has them.</summary>
internal static class MachineShapes
{
    public static Syntax AnySetup { get; } =
        OfKeys(
            "set-up",
            null,
            [new("time", AnyDistribution), Optional("from", Map(AnyDistribution)), Optional("afterIdle", Number)],
            SetupOf
        );

    public static Syntax AnyBreakdowns { get; } =
        OfKeys(
            "rule for breakdowns",
            null,
            [
                new("upTime", AnyDistribution),
                new("repair", AnyDistribution),
                Optional("clock", Keyword(typeof(BreakdownClock))),
                Optional("preemption", Keyword(typeof(Preemption))),
                Optional("needs", OneOrList(AnyNeed)),
            ],
            BreakdownsOf
        );

    public static Syntax AnyBatching { get; } =
        OfKeys(
            "rule for batches",
            null,
            [
                Optional("least", Whole),
                Optional("most", Count),
                Optional("timeout", Number),
                Optional("oneClass", Flag),
            ],
            BatchingOf
        );

    private static Setup SetupOf(KeyValues values)
    {
        var setup = Setup.Of((Distribution)values["time"]!);
        if (values.TryGetValue("from", out var from))
            setup = setup.WithFrom([.. KeyValues.MapOf<Distribution>(from)]);
        return values.ContainsKey("afterIdle") ? setup.WithAfterIdle(values.Number("afterIdle")) : setup;
    }

    private static Breakdowns BreakdownsOf(KeyValues values) =>
        Breakdowns
            .Of((Distribution)values["upTime"]!, (Distribution)values["repair"]!)
            .WithClock(values.Or("clock", BreakdownClock.Calendar))
            .WithPreemption(values.Or("preemption", Preemption.Resume))
            .WithNeeds(values.ContainsKey("needs") ? [.. values.List<Need>("needs")] : []);

    private static Batching BatchingOf(KeyValues values)
    {
        var batching = Batching
            .Of(values.Or("least", 1), values.Or("most", Servers.Unlimited))
            .WithOneClass(values.Or("oneClass", false));
        return values.ContainsKey("timeout") ? batching.WithTimeout(values.Number("timeout")) : batching;
    }
}
