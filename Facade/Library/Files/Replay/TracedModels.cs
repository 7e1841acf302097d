namespace PureQueue;

/// <summary>
/// The models to which a trace changes. A replay calls no function, but must know which stayed the same, so each has a
/// number: first those of the model at the start, and then the others as they come.
/// </summary>
internal sealed class TracedModels(Network start)
{
    private readonly List<object> known = [.. ModelWriter.Write(start).Code];

    public bool HasFunctions => known.Count > 0;

    public void Write(Archive archive, Network network)
    {
        var model = StoredModel.Write(archive, network);
        if (!model.HasFunction)
            return;
        archive.Count(model.Code.Length);
        foreach (var part in model.Code)
        {
            var number = known.LastIndexOf(part);
            archive.Count(number >= 0 ? number : known.Count);
            archive.Count(Array.FindIndex(StandIns(0), standIn => KindOf(standIn).Equals(KindOf(part))));
            if (number < 0)
                known.Add(part);
        }
    }

    /// <summary>Version 1 did not number the functions, so they are taken to be those of the start.</summary>
    public Network Read(Archive archive)
    {
        var hasFunction = archive.Flag(false);
        var json = archive.Text(null);
        if (!hasFunction)
            return ModelFile.Parse(json);
        if (archive.Version == 1)
            return ModelTree.Read(ModelTree.Of(json), known);

        var code = new List<object>();
        for (var left = archive.Count(0, json.Length); left > 0; left--)
        {
            var number = (int)archive.Count(0, known.Count);
            var standIns = StandIns(number);
            var standIn = standIns[archive.Index(0, standIns.Length)];
            if (number == known.Count)
                known.Add(standIn);
            code.Add(known[number]);
        }

        return ModelTree.Read(ModelTree.Of(json), code);
    }

    /// <summary>All that the rules read of a function without calling it.</summary>
    private static object KindOf(object part) =>
        part switch
        {
            Distribution => typeof(Distribution),
            Discipline discipline => discipline.DrawsWork,
            Route route => (route.Rule, route.Choice),
            _ => part.GetType(),
        };

    /// <summary>A function of each kind, in the order by which a trace names them.</summary>
    private static object[] StandIns(int number)
    {
        T Missing<T>() =>
            throw new SimulationException(
                Invariant($"function {number + 1} came with a change of model, and no trace holds it; ")
                    + "to go on after the replay, give that model to ChangeNetwork"
            );

        var flexible =
            from rule in Enum.GetValues<RouteRule>()
            from choice in Enum.GetValues<RouteChoice>()
            select Route.CustomFlexible(_ => Missing<string[][]>(), rule, choice);
        return
        [
            Distribution.Custom(_ => Missing<double>()),
            Router.Custom(_ => Missing<string>()),
            Baulking.Custom(_ => Missing<double>()),
            new Code<Func<Context, IReadOnlyList<int>, int>?>((_, _) => Missing<int>()),
            Discipline.Custom((_, _) => Missing<Turn>()),
            Discipline.CustomByWork((_, _) => Missing<Turn>()),
            Route.Custom(_ => Missing<string[]>()),
            .. flexible,
        ];
    }
}
