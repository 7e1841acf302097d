namespace PureQueue.Properties;

/// <summary>
/// Keeps each server's last class and the date since which it has been free, and checks each start by them.
/// </summary>
internal sealed class SetupLaw
{
    private readonly Dictionary<(string Node, long? Server), string> lastClass = [];
    private readonly Dictionary<(string Node, long? Server), double> idleSince = [];

    public bool Holds(Transition step)
    {
        var floor = Floor.Before(step);
        foreach (var (index, happening) in step.Happenings.Index())
        {
            var customer = happening.Customer;
            if (floor.TakesServer(happening))
            {
                var setup = floor.At(customer.Node).Model.SettingsFor(customer.Class).Setup;
                if (IsNeeded(setup, customer, step.After.Time) != (happening.Kind == HappeningKind.BeganSetup))
                    return false;
                lastClass[(customer.Node, customer.Server)] = customer.Class;
            }

            if (floor.Follow(index).Freed is { } freed)
                idleSince[(freed.Node, freed.Server)] = step.After.Time;
        }

        var ready = step.Event?.Kind == EventKind.SetupEnd ? step.Event.Who() : (Who?)null;
        return ready is null
            || step.Happenings.Any(each => each.Kind == HappeningKind.Started && each.Customer.Who() == ready);
    }

    private bool IsNeeded(Setup? setup, CustomerView customer, double now)
    {
        var server = (customer.Node, customer.Server);
        if (setup is null || !lastClass.TryGetValue(server, out var last))
            return setup is not null;
        return setup.AfterIdle is { } least
            ? now > idleSince[server] && now - idleSince[server] >= least
            : last != customer.Class;
    }
}
