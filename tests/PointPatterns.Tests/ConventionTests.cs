using System.Reflection;
using System.Runtime.CompilerServices;

namespace PointPatterns.Tests;

public class ConventionTests
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Type[] PublicTypes = typeof(Seed).Assembly.GetExportedTypes();

    [Fact]
    public void TheChecksCoverClassesRecordsAndStructs() =>
        Assert.Subset(PublicTypes.ToHashSet(), new HashSet<Type> { typeof(Realization), typeof(PointProcess), typeof(Point) });

    [Fact]
    public void PublicTypesShareOneNamespace() => Assert.All(PublicTypes, type => Assert.Equal("PointPatterns", type.Namespace));

    [Fact]
    public void PublicTypesAreImmutable() => Assert.DoesNotContain(PublicTypes.Where(type => !type.IsEnum), IsMutable);

    [Fact]
    public void PublicTypesAreSealedOrClosed() => Assert.DoesNotContain(PublicTypes, IsOpen);

    [Fact]
    public void NoMemberNeedsWhatFSharpLacks() => Assert.All(
        PublicTypes.SelectMany(type => type.GetMethods(Declared | BindingFlags.Public)),
        method =>
        {
            Assert.NotEqual("op_Implicit", method.Name);
            Assert.DoesNotContain(method.GetParameters(), parameter => parameter.IsOptional || parameter.ParameterType.IsByRefLike);
        });

    [Fact]
    public void TheChecksNoticeTypesThatBreakTheConventions()
    {
        Assert.True(IsMutable(typeof(System.Text.StringBuilder)));
        Assert.True(IsMutable(typeof(System.Numerics.Vector2)));
        Assert.True(IsOpen(typeof(Random)));
        Assert.True(IsOpen(typeof(Stream)));
    }

    private static bool IsMutable(Type type) =>
        type.GetFields(Declared | BindingFlags.Public).Any(field => !field.IsInitOnly && !field.IsLiteral)
        || type.GetProperties(Declared | BindingFlags.Public).Any(property => property.PropertyType.IsArray
            || (property.GetSetMethod() is { } setter
                && !setter.ReturnParameter.GetRequiredCustomModifiers().Contains(typeof(IsExternalInit))));

    // A record's copy constructor is always protected, so only an abstract member that others can't see closes a record.
    private static bool IsOpen(Type type) =>
        !type.IsSealed
        && type.GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).Any(IsVisible)
        && !type.GetMethods(Declared | BindingFlags.NonPublic).Any(method => method.IsAbstract && !IsVisible(method));

    private static bool IsVisible(MethodBase member) => member.IsPublic || member.IsFamily || member.IsFamilyOrAssembly;
}
