namespace PureQueue.Properties;

/// <summary>Keeps the date at which each customer's patience runs out, until their service starts.</summary>
internal sealed class PatienceLaw
{
    private readonly Dictionary<Who, double> renegeDates = [];

    public bool Holds(Transition step)
    {
        foreach (var happening in step.Happenings)
        {
            var id = happening.Customer.Who();
            if (happening.Kind == HappeningKind.Entered)
                renegeDates[id] = happening.Customer.RenegeDate ?? double.PositiveInfinity;
            else if (happening.Kind is HappeningKind.Started or HappeningKind.BeganSetup)
                renegeDates[id] = double.PositiveInfinity;
            else if (happening.Kind == HappeningKind.Reneged && renegeDates[id] != step.After.Time)
                return false;
        }

        return step.After.Seen().Present.All(customer => renegeDates[customer.Who()] >= step.After.NextDate);
    }
}
