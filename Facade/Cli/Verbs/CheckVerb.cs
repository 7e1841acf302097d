namespace PureQueue.Cli;

internal sealed class CheckVerb : Verb
{
    private readonly Argument<string> model;

    public CheckVerb()
        : base("check", "List every problem of a model, with its line.", "check clinic.yaml") =>
        model = Command.File("MODEL", "A JSON or YAML model file.");

    public override int Execute(ParseResult given)
    {
        var path = given.GetRequiredValue(model);
        var network = Load(path);
        Terminal.Print(
            $"{path}: ok, {Figure.Count(network.Nodes.Length, "node")} and {Figure.Count(network.Classes.Length, "class")}"
        );
        return Program.Done;
    }
}
