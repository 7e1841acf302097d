namespace PureQueue.Cli;

/// <summary>The options for an animation, and for a second scenario to play beside it.</summary>
internal sealed class AnimationOptions(Command command, bool isReplay = false)
{
    private readonly Option<string?> animate = command.Text(
        "--animate",
        "FILE.html",
        "Write the run as a page that plays it."
    );
    private readonly Option<double?> from = command.Time("--from", "T", "Animate from T.");
    private readonly Option<double?> to = command.Time("--to", "T", "Animate until T.");
    private readonly Option<string?> beside = command.Text(
        "--beside",
        isReplay ? "TRACE" : "MODEL",
        isReplay ? "Animate another trace beside it." : "Animate another model beside it, on the same customers."
    );
    private readonly Option<string[]>? besideSet = isReplay
        ? null
        : command.Repeated("--beside-set", "PATH=VALUE", "The same with a number changed, such as Desk.servers=3.");

    public static void RequireSameUnit(Network network, Network other, string? path)
    {
        if (!other.SharesUnitWith(network))
            throw Messages.BadInput("has another timeUnit, so it cannot play under the same clock", path);
    }

    public string? OtherPath(ParseResult given) => given.GetValue(beside);

    public OutputRequest AddTo(OutputRequest request, ParseResult given, string title)
    {
        given.Needs(animate, [.. new Option?[] { from, to, beside, besideSet }.OfType<Option>()]);
        if (given.GetValue(animate) is not { } page)
            return request;
        var window = new AnimationRequest(
            page,
            given.GetValue(from) ?? 0,
            given.GetValue(to) ?? double.PositiveInfinity
        );
        if (window.From >= window.To)
            throw Messages.BadInput("--to must be after --from, and after 0");
        string?[] other = [Path.GetFileName(OtherPath(given)) ?? "The same", .. Changes(given)];
        var otherTitle = string.Join(", ", other.OfType<string>());
        return request with { Animation = window with { Title = title, OtherTitle = otherTitle } };
    }

    /// <summary>The model to play beside one, if any is asked for.</summary>
    public Network? OtherModel(ParseResult given, Network network, bool hasLog)
    {
        if (OtherPath(given) is null && Changes(given) is [])
            return null;
        var other = OtherPath(given) is { } path ? ModelOptions.Read(path, warns: !hasLog) : network;
        RequireSameUnit(network, other, OtherPath(given));
        return ModelOptions.With(other, besideSet!.Name, Changes(given));
    }

    private string[] Changes(ParseResult given) => besideSet is null ? [] : given.GetValue(besideSet) ?? [];
}
