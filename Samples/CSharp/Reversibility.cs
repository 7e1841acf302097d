using PureQueue;
using PureQueue.Properties;

namespace Samples;

/// <summary>A theorem about a run and its mirror image.</summary>
internal static class Reversibility
{
    public static void Run()
    {
        static double Makespan(Trial line, IEnumerable<LoggedCustomer> jobs) =>
            History.Of(line with { Log = ArrivalLog.Of(jobs), Events = 1000 }).End.Time;

        var law = Law.OfRun("Jobs take as long backwards through a line, in reverse order", history =>
        {
            var jobs = history.Customers.Where(job => job.Leaves).Select(job => job with { Arrival = 0 });
            var mirrored = jobs.Reverse().Select(job => job with { Visits = [.. job.Visits.Reverse()] });
            return Expect.Equal("makespan", Makespan(history.Trial, mirrored), Makespan(history.Trial, jobs));
        });

        var lines = NetworkShape.Any.WithTopology(Topology.Line).WithNodes(2, 4).WithServers(1);
        Console.WriteLine(law.Test(lines.WithFeatures(Features.GeneralTimes)));
    }
}
