namespace PureQueue;

/// <summary>How much of each set of a flexible route is visited.</summary>
public enum RouteRule
{
    /// <summary>One node of each set.</summary>
    Any,

    /// <summary>Every node of a set, in any order, before the next set.</summary>
    All,
}

/// <summary>How a flexible route picks among the nodes left in a set. Ties are broken at random.</summary>
public enum RouteChoice
{
    /// <summary>Any of them.</summary>
    Random,

    /// <summary>The one with the fewest waiting.</summary>
    ShortestQueue,

    /// <summary>The one with the fewest present.</summary>
    LoadBalancing,
}

/// <summary>The nodes that a customer visits after their first, given to them on arrival. Then they leave.</summary>
public sealed record Route
{
    private static readonly Comparer<StepService> ByStep = Comparer<StepService>.Create((a, b) => a.Step - b.Step);

    private readonly Seq<Seq<string>> steps;
    private readonly Code<Delegate?> code;

    private Route(Seq<Seq<string>> steps, Delegate? function, RouteRule rule, RouteChoice? choice)
    {
        Require.All(
            Require.That(steps.All(step => step.Count > 0), nameof(steps), "has an empty set; remove it"),
            Require.That(
                !steps.Any(step => step.Contains(Network.Exit)),
                nameof(steps),
                "cannot list the exit; customers leave after the last step"
            ),
            Require.Defined<RouteRule>(rule),
            Require.Defined(choice)
        );
        this.steps = steps;
        code = new(function);
        Rule = rule;
        Choice = choice;
    }

    /// <summary>The sets of nodes, in order. A process has one node in each, and a function lists none.</summary>
    public ImmutableArray<ImmutableArray<string>> Steps => [.. steps.Select(step => step.Items)];

    /// <summary>How much of each set is visited.</summary>
    public RouteRule Rule { get; }

    /// <summary>How a node is picked from a set; null for a process.</summary>
    public RouteChoice? Choice { get; }

    /// <summary>Whether a function gives each customer their own steps.</summary>
    public bool IsCustom => Function is not null;

    internal Delegate? Function => code.Value;

    /// <summary>The steps that have service times of their own, in order.</summary>
    internal Seq<StepService> Services { get; private init; }

    /// <summary>These nodes in order.</summary>
    public static Route Process(params string[] steps) =>
        new(steps.ToSeq().Select(step => new Seq<string>([step])).ToSeq(), null, RouteRule.Any, null);

    /// <summary>These sets of nodes in order.</summary>
    public static Route Flexible(IEnumerable<IEnumerable<string>> steps, RouteRule rule, RouteChoice choice) =>
        new(steps.ToSeq().Select(step => step.ToSeq()).ToSeq(), null, rule, choice);

    /// <summary>A process that a pure function gives each customer on arrival.</summary>
    public static Route Custom(Func<Context, IEnumerable<string>> steps) =>
        new(default, steps ?? throw new ArgumentNullException(nameof(steps)), RouteRule.Any, null);

    /// <summary>A flexible route that a pure function gives each customer on arrival.</summary>
    public static Route CustomFlexible(
        Func<Context, IEnumerable<IEnumerable<string>>> steps,
        RouteRule rule,
        RouteChoice choice
    ) => new(default, steps ?? throw new ArgumentNullException(nameof(steps)), rule, choice);

    /// <summary>
    /// This process with one of its steps, from 0, having these service times in place of its node's.
    /// </summary>
    public Route WithService(int step, Distribution service) => WithServices([(step, service)]);

    /// <summary>The service times of a step, counted from 0, if it has its own.</summary>
    public Distribution? ServiceAt(int step) => Own(step)?.Service;

    /// <summary>The route as a model file has it.</summary>
    public override string ToString() => Describe().ToString();

    internal Route WithServices(IEnumerable<(int Step, Distribution Service)> given)
    {
        var services = Services.ToDictionary(each => each.Step);
        foreach (var (step, service) in given)
        {
            ArgumentNullException.ThrowIfNull(service);
            Require.All(
                Require.That(
                    Choice is null && step >= 0 && step < steps.Count,
                    nameof(step),
                    "must be a step of a process, counted from 0"
                ),
                Require.Drawable(service)
            );
            services[step] = new(step, steps[step][0], service);
        }

        return this with
        {
            Services = services.Values.OrderBy(each => each.Step).ToSeq(),
        };
    }

    internal List<List<string>> StepsFor(Context context)
    {
        if (Function is Func<Context, IEnumerable<string>> process)
            return [.. process(context).Select(step => new List<string> { step })];
        var flexible = (Func<Context, IEnumerable<IEnumerable<string>>>)Function!;
        return [.. flexible(context).Select(step => step.ToList()).Where(step => step.Count > 0)];
    }

    internal Spec Describe() =>
        this switch
        {
            { IsCustom: true } => Spec.OfCode(this),
            { Choice: null } => new("process", ("steps", steps.Select(DescribeStep))),
            _ => new("flexible", ("steps", steps), ("rule", Rule), ("choice", Choice)),
        };

    private StepService? Own(int step)
    {
        var index = Services.Items.BinarySearch(new(step, "", null!), ByStep);
        return index < 0 ? null : Services[index];
    }

    private object DescribeStep(Seq<string> set, int step) =>
        Own(step) is { } own ? new Spec(null, ("node", own.Node), ("service", own.Service)) : set[0];
}

internal sealed record StepService(int Step, string Node, Distribution Service);
