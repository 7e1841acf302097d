using System.Runtime.CompilerServices;

namespace PureQueue.Properties;

/// <summary>
/// What the public views of a state show. Most laws read every customer at every step, so that is listed only once.
/// </summary>
internal sealed class Scene
{
    private static readonly ConditionalWeakTable<State, Scene> Known = [];

    private Scene(State state)
    {
        Nodes = [.. state.Nodes.Select(node => new NodeScene(node))];
        Present = [.. Nodes.SelectMany(node => node.Customers)];
        Everyone = [.. Present, .. Nodes.SelectMany(node => node.AtDoor.Concat(node.Forked))];
        Holders = Everyone.FindAll(customer => customer.Holds.Count > 0);
    }

    public List<NodeScene> Nodes { get; }

    /// <summary>Those who are at a node.</summary>
    public List<CustomerView> Present { get; }

    /// <summary>Those, and the parts and wholes between nodes.</summary>
    public List<CustomerView> Everyone { get; }

    /// <summary>Those of them who have any units.</summary>
    public List<CustomerView> Holders { get; }

    public static Scene Of(State state) => Known.GetValue(state, each => new(each));

    public NodeScene Node(string name) => Nodes.Find(node => node.Name == name)!;
}

/// <summary>One node of a <see cref="Scene"/>, with the members of its view.</summary>
internal sealed class NodeScene(NodeView view)
{
    public Node Model { get; } = view.Model;

    public string Name => Model.Name;

    public int Present { get; } = view.Present;

    public int Waiting { get; } = view.Waiting;

    public int InService { get; } = view.InService;

    public int Blocked { get; } = view.Blocked;

    public int ServersOnDuty { get; } = view.ServersOnDuty;

    public bool HasNeeds { get; } = view.Model.HasNeeds();

    public List<CustomerView> Customers { get; } = [.. view.Customers];

    public List<CustomerView> WrapUps { get; } = [.. view.WrapUps];

    public List<CustomerView> BlockedBatches { get; } = [.. view.BlockedBatches];

    public List<CustomerView> AtDoor { get; } = [.. view.AtDoor];

    public List<CustomerView> Forked { get; } = [.. view.Forked];

    public List<OutageView> Outages { get; } = [.. view.Outages];
}
