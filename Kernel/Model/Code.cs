using System.Reflection;
using MathNet.Numerics.Distributions;

namespace PureQueue;

/// <summary>
/// A user's function or a MathNet distribution in a model. Two are equal if they are the same code over equal values,
/// so that a model which is built twice in the same way is the same model.
/// </summary>
internal readonly record struct Code<T>(T Value)
{
    // Closures can refer to each other in a ring.
    private const int MostDepth = 12;

    private const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public bool Equals(Code<T> other) => AreAlike(Value, other.Value, depth: 0);

    public override int GetHashCode() => Value is null ? 0 : 1;

    private static bool AreAlike(object? one, object? other, int depth)
    {
        if (Equals(one, other))
            return true;
        if (one is null || other is null || depth > MostDepth)
            return false;
        if (one is Delegate first && other is Delegate second)
            return AreAlike(first, second, depth);
        if (one.GetType() != other.GetType())
            return AreCopiesOfOneClosure(one.GetType(), other.GetType());
        if (one is Array { Rank: 1 } items && other is Array others)
            return items.Length == others.Length && AllAlike(items.Cast<object>().Zip(others.Cast<object>()), depth);
        if (one is not IUnivariateDistribution && !IsClosure(one.GetType()))
            return false;

        var fields = CapturedBy(one.GetType());
        return AllAlike(fields.Select(field => (field.GetValue(one)!, field.GetValue(other)!)), depth);
    }

    private static bool AreAlike(Delegate one, Delegate other, int depth)
    {
        if (!one.HasSingleTarget || !other.HasSingleTarget)
            return false;
        return one.Method == other.Method
            ? AreAlike(one.Target, other.Target, depth + 1)
            : AreCopiesOfOneClosure(one.Method.DeclaringType, other.Method.DeclaringType)
                && one.Method.Name == other.Method.Name;
    }

    private static bool AllAlike(IEnumerable<(object One, object Other)> pairs, int depth) =>
        pairs.All(pair => AreAlike(pair.One, pair.Other, depth + 1));

    /// <summary>C# marks the classes that it makes for closures, and F# names them by their line.</summary>
    private static bool IsClosure(Type type) =>
        type.Name.StartsWith("<>c__DisplayClass", StringComparison.Ordinal)
        || type.Name.Contains('@', StringComparison.Ordinal);

    /// <summary>Neither MathNet's generator nor a delegate that C# caches is a value that the code reads.</summary>
    private static IEnumerable<FieldInfo> CapturedBy(Type type)
    {
        var own = type.GetFields(Instance | BindingFlags.DeclaredOnly)
            .Where(field => field.Name != "_random" || type.Assembly != typeof(IUnivariateDistribution).Assembly)
            .Where(field => !field.Name.StartsWith("<>9", StringComparison.Ordinal));
        return type.BaseType is { } inherited ? own.Concat(CapturedBy(inherited)) : own;
    }

    /// <summary>F# makes a class for each place where a function is passed, and those have the same body.</summary>
    private static bool AreCopiesOfOneClosure(Type? one, Type? other)
    {
        static byte[]? BodyOf(Type type)
        {
            if (!IsClosure(type) || type.IsGenericType || CapturedBy(type).Any())
                return null;
            var methods = type.GetMethods(Instance | BindingFlags.Static | BindingFlags.DeclaredOnly);
            return methods is [var invoke] ? invoke.GetMethodBody()?.GetILAsByteArray() : null;
        }

        return one is not null
            && one.Module == other?.Module
            && BodyOf(one) is { } body
            && BodyOf(other) is { } copy
            && body.AsSpan().SequenceEqual(copy);
    }
}
