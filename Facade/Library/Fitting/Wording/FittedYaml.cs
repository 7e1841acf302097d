namespace PureQueue;

/// <summary>A fitted model as a file, with the evidence for each setting above it.</summary>
internal sealed class FittedYaml(FittedLog fitted)
{
    private const int OfNode = 4;
    private const int OfClass = 8;

    private readonly ObservedLog log = fitted.Log;
    private readonly YamlLines yaml = new();

    private IEnumerable<int> Classes => log.Classes.InOrder(cls => cls);

    public string Write()
    {
        foreach (var sentence in FitWording.Origin(fitted))
            yaml.Comment(0, sentence);
        yaml.Line(0, Invariant($"version: {ModelReader.Version}"));
        if (TimeUnits.NameOf(log.TimeUnit) is { } unit)
            yaml.Line(0, $"timeUnit: {unit}");
        if (log.Classes.Count > 1 || log.Classes[0] != CustomerClass.Default.Name)
            WriteClasses();
        yaml.Line(0, "nodes:");
        foreach (var node in fitted.Nodes)
            WriteNode(node);
        return yaml.ToString();
    }

    private void WriteClasses()
    {
        yaml.Line(0, "classes:");
        foreach (var cls in Classes)
        {
            yaml.Line(2, $"- name: {YamlLines.Name(log.Classes[cls])}");
            if (fitted.Order.PriorityOf(cls) > 0)
                yaml.Setting(
                    OfNode,
                    "priority",
                    fitted.Order.PriorityOf(cls),
                    $"Passed in the line {Figure.Count(fitted.Order.TimesPassed(cls), "time")} by classes that it hardly ever passed."
                );
        }
    }

    private void WriteNode(NodeFit node)
    {
        yaml.Line(2, $"- name: {YamlLines.Name(node.Name)}");
        yaml.Setting(OfNode, "servers", node.Servers.Servers.Describe(), Evidence.Of(node.Servers));
        if (node.QueueCapacity is { } room)
            yaml.Setting(
                OfNode,
                "queueCapacity",
                room,
                Invariant(
                    $"The most who ever waited; {node.Rejected:N0} were rejected, and {node.HeldUp:N0} blocked on their way here."
                )
            );
        if (node.Choices.Discipline != Discipline.Fifo)
            yaml.Setting(OfNode, "discipline", $"{node.Choices.Discipline}", Evidence.Of(node.Choices));
        if (node.Services.Count == 0)
            yaml.Setting(OfNode, "service", 0, "The log shows no service times. Put yours here.");

        var settings = SettingsOf(node).ToLookup(setting => setting.Class);
        foreach (var setting in settings[null])
            yaml.Setting(OfNode, setting.Key, setting.Value, setting.Evidence);
        if (settings.Any(cls => cls.Key is not null))
            yaml.Line(OfNode, "byClass:");
        foreach (var cls in Classes.Where(cls => settings.Contains(cls)))
        {
            yaml.Line(OfClass - 2, $"{YamlLines.Name(log.Classes[cls])}:");
            foreach (var setting in settings[cls])
                yaml.Setting(OfClass, setting.Key, setting.Value, setting.Evidence);
        }
    }

    private IEnumerable<FittedSetting> SettingsOf(NodeFit node)
    {
        foreach (var (cls, stream) in node.Arrivals)
        {
            yield return new(cls, "arrivals", stream.Distribution, Evidence.Of(stream));
            if (stream.Batches is { } batches)
                yield return new(
                    cls,
                    "batch",
                    batches.Distribution,
                    Invariant($"{stream.Customers:N0} customers came at {stream.Dates.Length:N0} dates.")
                );
        }

        if (node.Mix is { } mix)
            yield return new(null, "mix", SharesOf(mix, cls => log.Classes[cls]), Evidence.Of(mix, "arrivals"));
        foreach (var (cls, service) in node.Services)
            yield return new(cls, "service", service.Distribution, Evidence.Of(service, "service"));
        foreach (var (cls, patience) in node.Patience)
            yield return new(cls, "patience", patience.Distribution, Evidence.Of(patience));
        foreach (var (cls, changes) in node.ClassChanges)
            yield return new(
                cls,
                "classChange",
                SharesOf(changes, other => log.Classes[other]),
                Evidence.Of(changes, "served")
            );
        IEnumerable<FittedSetting> routers =
        [
            .. Routers(node.Routing, "routing", "served"),
            .. node.Patience.Count > 0 ? Routers(node.Jockeying, "jockeying", "who gave up") : [],
            .. node.QueueCapacity is not null ? Routers(node.WhenFull, "whenFull", "rejected") : [],
        ];
        foreach (var router in routers)
            yield return router;
    }

    private IEnumerable<FittedSetting> Routers(List<ForClass<Split>> splits, string key, string who)
    {
        string NameOf(int node) => node == Plan.Exit ? Network.Exit : log.Nodes[node];
        object RouterOf(Split split) =>
            split.Counts is [var only]
                ? NameOf(only.Key)
                : new Spec(
                    "probabilistic",
                    (
                        "to",
                        new Spec(
                            null,
                            SharesOf(split, NameOf)
                                .Values.Where(share => share.Key != Network.Exit)
                                .Select(share => (share.Key, (object?)share.Value))
                        )
                    )
                );
        return splits.Select(each => new FittedSetting(
            each.Class,
            key,
            RouterOf(each.Fit),
            Evidence.Of(each.Fit, who)
        ));
    }

    private static Spec SharesOf(Split split, Func<int, string> nameOf)
    {
        var shares = Shares.Rounded([.. split.Counts.Select(count => (double)count.Value / split.Total)], split.Total);
        return Spec.Map(split.Counts.Zip(shares, (count, share) => (nameOf(count.Key), share)));
    }

    private sealed record FittedSetting(int? Class, string Key, object Value, string Evidence);
}
