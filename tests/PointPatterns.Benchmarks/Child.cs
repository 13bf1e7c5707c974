using System.Diagnostics;
using System.Globalization;

namespace PointPatterns.Benchmarks;

/// <summary>This program in a process of its own, for what can be measured only once in a process, such as peak memory.</summary>
internal static class Child
{
    /// <summary>The first argument of such a run.</summary>
    public const string Flag = "--alone";

    public static double PeakMegabytes
    {
        get
        {
            using var process = Process.GetCurrentProcess();
            return process.PeakWorkingSet64 / 1e6;
        }
    }

    /// <summary>The numbers that the child hands to <see cref="Answer"/>.</summary>
    public static double[] Ask(string[] arguments, params (string Name, string Value)[] environment)
    {
        Console.Error.WriteLine($"Measuring {string.Join(' ', arguments)}");
        var start = new ProcessStartInfo("dotnet", [typeof(Child).Assembly.Location, Flag, .. arguments]) { RedirectStandardOutput = true };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? Array.ConvertAll(output.Split(' '), number => double.Parse(number, CultureInfo.InvariantCulture))
            : throw new InvalidOperationException($"{string.Join(' ', arguments)} exited with {process.ExitCode}.");
    }

    public static int Answer(params double[] numbers)
    {
        Console.Write(string.Join(' ', numbers.Select(number => number.ToString(CultureInfo.InvariantCulture))));
        return 0;
    }
}
