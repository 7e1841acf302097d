using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace PureQueue;

/// <summary>Student's distribution.</summary>
internal static class Student
{
    // A result has thousands of intervals and a handful of distinct counts, and each quantile is a root search.
    private static readonly ConcurrentDictionary<int, double> Factors = new();

    /// <summary>The standard errors in half of a 95% interval.</summary>
    public static double Factor(int freedom) => Factors.GetOrAdd(freedom, each => StudentT.InvCDF(0, 1, each, 0.975));

    public static double Cdf(int freedom, double t) => StudentT.CDF(0, 1, freedom, t);
}
