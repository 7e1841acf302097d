using System.Reflection;
using System.Runtime.CompilerServices;

namespace PureQueue.Tests;

public class DesignTests
{
    private const BindingFlags Any =
        BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static
        | BindingFlags.DeclaredOnly;

    private static readonly Type[] Kernel =
    [
        .. typeof(State)
            .Assembly.GetTypes()
            .Where(type =>
                !type.IsDefined(typeof(CompilerGeneratedAttribute))
                && !type.FullName!.Contains('<', StringComparison.Ordinal)
            ),
    ];

    [Fact]
    public void The_kernel_has_no_static_field_that_can_be_assigned() =>
        Assert.DoesNotContain(Kernel.SelectMany(type => type.GetFields(Any)), field =>
            field is { IsStatic: true, IsInitOnly: false, IsLiteral: false }
        );

    [Fact]
    public void Every_object_of_the_kernel_that_a_state_can_reach_is_read_only()
    {
        static IEnumerable<Type> Next(Type type) =>
            type.GenericTypeArguments.Concat(
                type.Assembly != typeof(State).Assembly
                    ? []
                    : type.GetFields(Any)
                        .Where(field => !field.IsStatic)
                        .Select(field => field.FieldType)
                        .Concat(Kernel.Where(other => other.BaseType == type))
            );
        var reachable = Graph.Reach([typeof(State)], type => type.IsAssignableTo(typeof(Delegate)) ? [] : Next(type));
        Assert.Contains(typeof(Stint), reachable);
        Assert.DoesNotContain(reachable, type => type.IsArray || type == typeof(Journal));
        Assert.DoesNotContain(
            reachable
                .Where(type => type.IsClass && type.Assembly == typeof(State).Assembly)
                .SelectMany(type => type.GetFields(Any)),
            field => !field.IsInitOnly && !field.IsLiteral
        );
    }

    [Fact]
    public void The_library_needs_neither_Orleans_nor_FsCheck_nor_Spectre() =>
        Assert.DoesNotContain(
            typeof(Simulation)
                .Assembly.GetReferencedAssemblies()
                .Concat(typeof(State).Assembly.GetReferencedAssemblies()),
            name => name.Name!.Split('.')[0] is "Orleans" or "FsCheck" or "Spectre"
        );

    [Fact]
    public void The_FSharp_surface_is_as_its_PublicAPI_file_lists_it()
    {
        var surface = Assembly
            .Load("PureQueue.FSharp")
            .GetExportedTypes()
            .SelectMany(type =>
                type.GetMethods(BindingFlags.Public | BindingFlags.Static)
                    .Select(method =>
                        $"{type.Name}.{method.Name}({string.Join(", ", method.GetParameters().Select(parameter => Spell(parameter.ParameterType)))}) -> {Spell(method.ReturnType)}"
                    )
            )
            .Order(StringComparer.Ordinal)
            .ToList();
        var listed = File.ReadAllLines(InRepository("Facade/FSharp/PublicAPI.Shipped.txt"));
        Assert.True(
            surface.SequenceEqual(listed),
            $"Removed:\n{string.Join('\n', listed.Except(surface))}\nTo add, in order:\n{string.Join('\n', surface.Except(listed))}"
        );
    }

    private static string Spell(Type type) =>
        type.IsGenericType
            ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(Spell))}>"
            : type.Name;
}
