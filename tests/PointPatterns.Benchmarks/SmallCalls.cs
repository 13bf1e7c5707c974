using System.Diagnostics;

namespace PointPatterns.Benchmarks;

/// <summary>What one small request costs: in a program that makes millions of them, and as a run of the tool.</summary>
internal static class SmallCalls
{
    public const string Name = "calls";

    private const int Calls = 20_000;
    private const int ToolRuns = 15;
    private const double MostStartup = 0.2;

    private static readonly string[] Processes = ["poisson(100)", "thomas(10, 10, 0.05)", "poisson(200 * x)"];

    public static void Write()
    {
        Report.WriteTable(["One pattern of 100 points", "µs", "Bytes allocated"], [.. Processes.SelectMany(RowsOf)]);
        double seconds = Enumerable.Range(0, ToolRuns).Select(_ => RunTool()).Order().ElementAt(ToolRuns / 2);
        Report.WriteTable(
            ["The tool, from start to exit", "Median", $"Within {Report.Milliseconds(MostStartup)}"],
            [["`sample \"poisson(100)\" --seed 1`", Report.Milliseconds(seconds), Report.YesOrNo(seconds <= MostStartup)]]);
    }

    private static string[][] RowsOf(string text)
    {
        PointProcess process = PointProcess.Parse(text);
        Sampler<PointPattern> sampler = process.In(Region.UnitSquare);
        return [Row($"`{text}`, `Sample`", seed => process.Sample(Region.UnitSquare, seed)), Row($"`{text}`, `Run` of a kept sampler", sampler.Run)];
    }

    private static string[] Row(string name, Func<Seed, PointPattern> draw)
    {
        double seconds = Timing.WarmBest(_ => Many());
        long before = GC.GetAllocatedBytesForCurrentThread();
        Many();
        return [name, $"{seconds / Calls * 1e6:F2}", $"{(GC.GetAllocatedBytesForCurrentThread() - before) / Calls}"];

        long Many()
        {
            long points = 0;
            for (int i = 0; i < Calls; i++)
            {
                points += draw(new Seed(i)).Count;
            }

            return points;
        }
    }

    private static double RunTool()
    {
        string tool = Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "PointPatterns.Cli.exe" : "PointPatterns.Cli");
        long start = Stopwatch.GetTimestamp();
        using Process process = Process.Start(new ProcessStartInfo(tool, ["sample", "poisson(100)", "--seed", "1"]) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 && output.StartsWith("x,y", StringComparison.Ordinal)
            ? Stopwatch.GetElapsedTime(start).TotalSeconds
            : throw new InvalidOperationException($"The tool exited with {process.ExitCode}.");
    }
}
