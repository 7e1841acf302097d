namespace PureQueue.Cli;

/// <summary>A row of a table of nodes: a node, or beneath it one of its classes.</summary>
internal sealed record NodeRow<TFigures>(string Label, TFigures Figures);

internal static class NodeRow
{
    public static NodeRow<TFigures> OfNode<TFigures>(string name, TFigures figures) => new(name, figures);

    public static NodeRow<TFigures> OfClass<TFigures>(string name, TFigures figures) => new("  " + name, figures);
}
