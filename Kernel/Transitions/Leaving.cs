namespace PureQueue;

/// <summary>How a customer or a part comes to an end.</summary>
internal enum Fate
{
    Completed,
    Rejected,
    Reneged,
}

/// <summary>A customer leaves the network, or a part ends.</summary>
internal static class Leaving
{
    /// <summary>They have given back all that they had.</summary>
    public static void End(this Draft draft, Visit leaver, int destination, Fate fate)
    {
        if (leaver.Part is { } part)
            draft.EndPart(part, fate != Fate.Completed || destination == part.Join ? fate : throw draft.Strayed(part));
        else if (fate == Fate.Completed)
            draft.Census.Completed++;
        else if (fate == Fate.Rejected)
            draft.Census.Rejected++;
        else
            draft.Census.Reneged++;
    }

    private static SimulationException Strayed(this Draft draft, Part part) =>
        draft.Failure(
            draft.Edit(part.Node),
            $"a part of its fork has left without reaching \"{draft.Plan.NameOf(part.Join)}\"; route every part to its join"
        );
}
