namespace PureQueue;

/// <summary>How much work a stint is.</summary>
internal static class Working
{
    /// <summary>What an interruption left, or else for a first stint what the log says, or else a draw.</summary>
    public static double WorkOf(this Draft draft, NodeDraft here, Visit visit, int seat)
    {
        var rules = here.Plan.For(visit.Class);

        // Most visits carry nothing that could bear on it.
        if (visit.Attachments.IsEmpty && visit.Journey is null && rules.Service is not null)
            return draft.DrawTime(here, rules.Service, visit, repeat: 0, seat);

        var known = visit.WasInterrupted ? visit.Interruptions.NextWork : draft.LoggedWork(visit);
        if (known is not null)
            return known.Value;

        var service = rules.Needs?.ServiceWith(visit.Taken);
        if (service is null && !visit.WasInterrupted && visit.DrawnWork is { } drawn)
            return drawn;
        service ??= draft.ServiceOfStep(here, visit)
            ?? rules.Service
            ?? rules.Needs?.FirstService
            ?? throw draft.NoService(here, visit);
        return draft.DrawTime(here, service, visit, repeat: (ulong)visit.Interruptions.Count, seat);
    }

    /// <summary>Draws the work of a customer's next stint now, where the discipline goes by it.</summary>
    public static Visit GiveWork(this Draft draft, NodeDraft here, Visit visit)
    {
        if (!here.Plan.DrawsWork || visit.KnownWork is not null)
            return visit;
        var work = draft.WorkOf(here, visit, Crew.NoSeat);
        return visit.WasInterrupted
            ? visit.With(visit.Interruptions with { NextWork = work })
            : visit.With(new DrawnWork(work));
    }

    private static Sampler? ServiceOfStep(this Draft draft, NodeDraft here, Visit visit) =>
        visit.Journey?.Itinerary?.Step is { } step && draft.Plan.Classes[visit.Class].Route is not null
            ? draft.Plan.Classes[step.Class].StepServices.GetValueOrDefault((step.Number, here.Index))
            : null;

    private static SimulationException NoService(this Draft draft, NodeDraft here, Visit visit)
    {
        var name = draft.Plan.Classes[visit.Class].Name;
        return draft.Failure(
            here,
            $"class \"{name}\" has come here but has no \"service\"; add one to the node or under byClass"
        );
    }
}
