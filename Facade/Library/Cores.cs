using System.Runtime.ExceptionServices;

namespace PureQueue;

/// <summary>Independent pieces of work on all cores.</summary>
internal static class Cores
{
    /// <summary>The result for each index, in order. A failure is thrown as it is, and not in a wrapper.</summary>
    public static T[] Map<T>(int count, Func<int, T> work)
    {
        var results = new T[count];
        try
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
            Parallel.For(0, count, options, index => results[index] = work(index));
        }
        catch (AggregateException e)
        {
            ExceptionDispatchInfo.Throw(e.InnerExceptions[0]);
        }

        return results;
    }
}
