using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace PointPatterns.Docs.Tests;

/// <summary>Compiles an example as a new console project would, with warnings as errors.</summary>
internal static class ExampleCompiler
{
    public static readonly CSharpParseOptions Language = new(LanguageVersion.CSharp14);

    private static readonly CSharpCompilationOptions Options =
        new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable);

    private static readonly string[] Namespaces =
    [
        "System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Net.Http", "System.Threading",
        "System.Threading.Tasks", "PointPatterns",
    ];

    private static readonly SyntaxTree Usings =
        CSharpSyntaxTree.ParseText(string.Concat(Namespaces.Select(name => $"global using {name};")), Language);

    // The framework and everything that this project references.
    public static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static MethodInfo Compile(Example example)
    {
        // The directive makes messages point into the page.
        var program = CSharpSyntaxTree.ParseText($"#line {example.Line + 1} \"{example.Page}\"\n{example.Code}", Language);
        using var image = new MemoryStream();
        var diagnostics = CSharpCompilation.Create("Example", [Usings, program], References, Options).Emit(image).Diagnostics;

        // CS1701 and CS1702 say that a package was built for an older framework; the SDK silences them too.
        Diagnostic[] faults =
            [.. diagnostics.Where(fault => fault is { Severity: >= DiagnosticSeverity.Warning, Id: not ("CS1701" or "CS1702") })];
        return faults.Length == 0
            ? Assembly.Load(image.ToArray()).EntryPoint!
            : throw new InvalidDataException(string.Join('\n', faults.AsEnumerable()));
    }
}
