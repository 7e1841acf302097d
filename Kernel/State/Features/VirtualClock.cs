namespace PureQueue;

/// <summary>The clock of a sharing node.</summary>
/// <param name="Work">The work that each customer in service has had since the node was last idle.</param>
/// <param name="At">The date at which that was so.</param>
/// <param name="NextEnd">The date of the next end of service, if nothing changes.</param>
internal readonly record struct VirtualClock(double Work, double At, double NextEnd);
