namespace PureQueue;

/// <summary>Who is where in a state, in words.</summary>
internal static class Presence
{
    public static Table<CustomerView> Columns =>
        new()
        {
            { "Node", customer => customer.Node, true },
            { "Customer", customer => Invariant($"{customer.Id}"), true },
            { "Part", customer => customer.Part, true },
            { "Class", customer => customer.Class, true },
            { "Status", customer => InWords(customer.Status), true },
            { "Blocked towards", customer => customer.Destination, true },
            { "Entered", customer => Figure.Show(customer.ArrivalDate) },
            { "Started", customer => Figure.Show(customer.ServiceStartDate) },
            { "Server", customer => Figure.Show(customer.Server) },
            { "Holds", customer => InWords(customer.Holds), true },
        };

    public static IEnumerable<CustomerView> Rows(State state) =>
        state.Nodes.SelectMany(node => node.Customers.Concat(node.WrapUps).Concat(node.AtDoor).Concat(node.Forked));

    public static string? InWords(IReadOnlyList<Holding> holds) => holds.Count > 0 ? string.Join(", ", holds) : null;

    public static string InWords(CustomerStatus status) =>
        status switch
        {
            CustomerStatus.InService => "in service",
            CustomerStatus.InSetup => "in set-up",
            CustomerStatus.AtDoor => "at the door",
            CustomerStatus.Gone => "gone, wrapping up",
            _ => Spec.Keyword(status),
        };
}
