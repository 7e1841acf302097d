using System.Runtime.CompilerServices;

namespace PureQueue;

/// <summary>A model as snapshots and traces hold it: whether it has functions, and its JSON.</summary>
internal static class StoredModel
{
    // Each checkpoint of a run stores the same model, which need be written out and checked only once.
    private static readonly ConditionalWeakTable<Network, WrittenModel> Checked = [];

    public static WrittenModel Write(Archive archive, Network network)
    {
        var model = Checked.GetValue(network, WriteAndCheck);
        archive.Flag(model.HasFunction);
        archive.Text(model.Json);
        return model;
    }

    /// <summary>Reads a model. One with functions must be handed in again.</summary>
    public static Network Read(EnvelopeReader file, Network? given)
    {
        const string needsModel =
            "holds a model with user functions, which no file can store; "
            + "load it from the library, and hand the model in again";

        var hasFunction = file.Archive.Flag(false);
        var json = file.Archive.Text(null);
        if (!hasFunction)
            return ModelFile.Parse(json);
        if (given is null)
            throw new InputException(needsModel, file.Path);
        if (ModelWriter.Write(given).Json != json)
            throw new InputException("was saved with another model than the one handed in", file.Path);
        return given;
    }

    // A model built in code can exceed the limits of a file, which is better learnt now than on loading.
    private static WrittenModel WriteAndCheck(Network network)
    {
        var model = ModelWriter.Write(network);
        if (!model.HasFunction)
            ModelFile.Parse(model.Json);
        return model;
    }
}
