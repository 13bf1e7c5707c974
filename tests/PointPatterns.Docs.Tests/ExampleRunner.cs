using System.Globalization;
using System.Reflection;

// An example owns the console and the current directory while it runs.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace PointPatterns.Docs.Tests;

/// <summary>Runs a compiled example in an empty directory and the invariant culture.</summary>
internal static class ExampleRunner
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <summary>Returns what the program prints.</summary>
    public static string Run(MethodInfo main)
    {
        TextWriter console = Console.Out;
        string home = Environment.CurrentDirectory;
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("pointpatterns-docs-");
        using var printed = new StringWriter(CultureInfo.InvariantCulture);
        try
        {
            Console.SetOut(printed);
            Environment.CurrentDirectory = scratch.FullName;
            object? exitCode = Task.Run(() => Invoke(main)).WaitAsync(Patience).GetAwaiter().GetResult();
            return exitCode is null or 0 ? printed.ToString() : throw new InvalidDataException($"The example exits with {exitCode}.");
        }
        finally
        {
            Console.SetOut(console);
            Environment.CurrentDirectory = home;
            scratch.Delete(recursive: true);
        }
    }

    private static object? Invoke(MethodInfo main)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        object[] arguments = main.GetParameters().Length == 0 ? [] : [Array.Empty<string>()];
        return main.Invoke(null, BindingFlags.DoNotWrapExceptions, binder: null, arguments, culture: null);
    }
}
