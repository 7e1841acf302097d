namespace PureQueue;

/// <summary>Draws the first nodes and the classes that a log lacks, from the model's arrival streams.</summary>
internal sealed class LogEntrances(Network network, long seed, LogRemarks remarks)
{
    private readonly Flows flows = new(network);
    private readonly ulong key = Hash.Of(RandomSource.Keyed(seed).Key, "logged stream");
    private readonly Dictionary<ClassAtNode, Choice> choices = [];

    /// <summary>For how many customers there was a choice.</summary>
    public int Drawn { get; private set; }

    /// <summary>
    /// Where and as what the customer of this ordinal arrives. Either part of what is known may be
    /// <see cref="LogRow.NotGiven"/>.
    /// </summary>
    public ClassAtNode Complete(ClassAtNode known, int ordinal)
    {
        if (known is { Node: not LogRow.NotGiven, Class: not LogRow.NotGiven })
            return known;
        if (!choices.TryGetValue(known, out var choice))
        {
            choice = ChoiceFor(known);
            choices[known] = choice;
        }

        if (choice.Options.Count == 1)
            return choice.Options[0];
        Drawn++;
        var uniform = Hash.Unit(Hash.Of(key, ordinal));
        return choice.Options[choice.RateSums.FirstAtLeast(uniform * choice.RateSums[^1])];
    }

    private static ClassAtNode Filled(ClassAtNode known, ClassAtNode from) =>
        new(
            known.Node == LogRow.NotGiven ? from.Node : known.Node,
            known.Class == LogRow.NotGiven ? from.Class : known.Class
        );

    /// <summary>The streams that agree with what is known, or else all of them.</summary>
    private Choice ChoiceFor(ClassAtNode known)
    {
        var streams = flows.Sources.Where(at => flows.Settings(at).Arrivals is not null).ToList();
        if (streams.Count == 0)
            return WithoutStreams(known);
        var agreeing = streams.FindAll(stream => Filled(known, stream) == stream);
        if (agreeing.Count > 0)
            streams = agreeing;
        var rates = streams.Select(flows.ArrivalRate).Select(rate => rate > 0 && double.IsFinite(rate) ? rate : 1);
        return new(streams.ConvertAll(stream => Filled(known, stream)), rates.RunningSums());
    }

    private Choice WithoutStreams(ClassAtNode known)
    {
        if (known.Class == LogRow.NotGiven && network.Classes.Length > 1)
        {
            throw remarks.Refusal(
                "gives no class for some customers, and the model has no arrivals to draw one from; "
                    + "name a column with --column class=HEADER"
            );
        }

        if (known.Node == LogRow.NotGiven && network.Nodes.Length > 1)
            remarks.Notes.Add($"customers arrive at the first node, \"{network.Nodes[0].Name}\"");
        return new([Filled(known, new(0, 0))], [1]);
    }

    private sealed record Choice(List<ClassAtNode> Options, ImmutableArray<double> RateSums);
}
