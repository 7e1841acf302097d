using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;

namespace PureQueue.Tests;

public class DesignTests
{
    private const BindingFlags Declared =
        BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static
        | BindingFlags.DeclaredOnly;

    private static readonly Type[] Kernel = [.. typeof(State).Assembly.GetTypes().Where(type => !IsGenerated(type))];

    [Fact]
    public void The_kernel_has_no_static_field_that_can_be_assigned() =>
        Assert.DoesNotContain(Kernel.SelectMany(type => type.GetFields(Declared)), field =>
            field.IsStatic && CanBeAssigned(field)
        );

    [Fact]
    public void Every_object_of_the_kernel_that_a_state_can_reach_is_read_only()
    {
        var reachable = Graph.Reach([typeof(State)], TypesHeldBy);
        Assert.Contains(typeof(Stint), reachable);
        Assert.Contains(typeof(Patience), reachable);
        Assert.DoesNotContain(reachable, type => type.IsArray);
        Assert.Empty(reachable.Intersect([typeof(Journal), typeof(Draft), typeof(NodeDraft), typeof(BranchDraft)]));

        var objects = reachable.Where(type => type.IsClass && type.Assembly == typeof(State).Assembly);
        Assert.DoesNotContain(objects.SelectMany(type => type.GetFields(Declared)), CanBeAssigned);
    }

    [Fact]
    public void The_library_runs_the_kernel_through_its_loop_and_touches_no_draft_or_rule()
    {
        var used = TypesUsedBy(typeof(Simulation).Assembly.Location);
        Assert.Contains(nameof(EventLoop), used);
        Type[] inner =
        [
            typeof(Draft),
            typeof(NodeDraft),
            typeof(NodeState),
            typeof(Calendar),
            typeof(ServerRule),
            typeof(Ties),
        ];
        Assert.Empty(used.Intersect(inner.Select(type => type.Name)));
    }

    [Fact]
    public void The_library_needs_neither_Orleans_nor_FsCheck_nor_Spectre()
    {
        var needed = new[] { typeof(Simulation), typeof(State) }.SelectMany(type =>
            type.Assembly.GetReferencedAssemblies()
        );
        Assert.DoesNotContain(needed, name => name.Name!.Split('.')[0] is "Orleans" or "FsCheck" or "Spectre");
    }

    [Fact]
    public void The_FSharp_surface_is_as_its_PublicAPI_file_lists_it()
    {
        var surface = (
            from type in Assembly.Load("PureQueue.FSharp").GetExportedTypes()
            from method in type.GetMethods(BindingFlags.Public | BindingFlags.Static)
            let parameters = string.Join(
                ", ",
                method.GetParameters().Select(parameter => Spell(parameter.ParameterType))
            )
            select $"{type.Name}.{method.Name}({parameters}) -> {Spell(method.ReturnType)}"
        )
            .Order(StringComparer.Ordinal)
            .ToList();
        var listed = Directory
            .GetFiles(InRepository("Facade/FSharp"), "PublicAPI.*.txt")
            .SelectMany(File.ReadLines)
            .Order(StringComparer.Ordinal)
            .ToList();
        var removed = string.Join('\n', listed.Except(surface));
        var added = string.Join('\n', surface.Except(listed));
        Assert.True(surface.SequenceEqual(listed), $"Removed:\n{removed}\nTo add, in order:\n{added}");
    }

    private static bool IsGenerated(Type type) =>
        type.IsDefined(typeof(CompilerGeneratedAttribute)) || type.FullName!.Contains('<', StringComparison.Ordinal);

    private static bool CanBeAssigned(FieldInfo field) => !field.IsInitOnly && !field.IsLiteral;

    /// <summary>The types of what an object of this type can hold or be. A user's function is not followed.</summary>
    private static IEnumerable<Type> TypesHeldBy(Type type)
    {
        if (type.IsAssignableTo(typeof(Delegate)))
            return [];
        if (type.IsGenericParameter)
            return type.GetGenericParameterConstraints().Where(constraint => !constraint.IsGenericType);
        if (type.Assembly != typeof(State).Assembly)
            return type.GenericTypeArguments;
        var fields = type.GetFields(Declared).Where(field => !field.IsStatic).Select(field => field.FieldType);
        var kinds = Kernel.Where(other => other.BaseType == type || (type.IsInterface && other.IsAssignableTo(type)));
        return [.. type.GenericTypeArguments, .. fields, .. kinds];
    }

    /// <summary>The names of the types of PureQueue's other assemblies that an assembly refers to.</summary>
    private static List<string> TypesUsedBy(string assemblyPath)
    {
        using var file = new PEReader(File.OpenRead(assemblyPath));
        var metadata = file.GetMetadataReader();
        var types = metadata.TypeReferences.Select(metadata.GetTypeReference);
        return
        [
            .. types
                .Where(type => metadata.GetString(type.Namespace) == "PureQueue")
                .Select(type => metadata.GetString(type.Name)),
        ];
    }

    private static string Spell(Type type) =>
        type.IsGenericType
            ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(Spell))}>"
            : type.Name;
}
