using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using PointPatterns.Benchmarks;

string usage = $"""
    Usage: dotnet run -c Release --project tests/PointPatterns.Benchmarks -- [WORKLOAD ...] [--no-peers]
           dotnet run -c Release --project tests/PointPatterns.Benchmarks -- tiles
           dotnet run -c Release --project tests/PointPatterns.Benchmarks -- kernels [BenchmarkDotNet options]
           dotnet run -c Release --project tests/PointPatterns.Benchmarks -- calibration [SECONDS]
    Workloads (all by default): {string.Join(' ', Workload.All.Select(workload => workload.Name))}
    """;

if (args is ["--help" or "-h"])
{
    Console.WriteLine(usage);
    return 0;
}

if (args is [Child.Flag, Streaming.Name, var size])
{
    return Streaming.Alone(double.Parse(size, System.Globalization.CultureInfo.InvariantCulture));
}

if (args is [Streaming.Name])
{
    Streaming.Write();
    return 0;
}

if (args is ["kernels", .. var options])
{
    var config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance).AsDefault());
    var summaries = BenchmarkRunner.Run(typeof(Workload).Assembly, config, options);
    return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
}

if (args is ["calibration", .. var rest])
{
    int seconds = 100;
    if (rest.Length > 1 || (rest is [var text] && !(int.TryParse(text, out seconds) && seconds > 0)))
    {
        Console.Error.WriteLine($"calibration takes one whole number of seconds, above 0.\n{usage}");
        return 2;
    }

    return Calibration.Run(TimeSpan.FromSeconds(seconds)) ? 0 : 1;
}

string[] names = [.. args.Where(argument => argument != "--no-peers")];
if (names.Except(Workload.All.Select(workload => workload.Name)).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"'{unknown}' is neither a workload nor an option.\n{usage}");
    return 2;
}

Workload[] chosen = [.. Workload.All.Where(workload => names.Length == 0 || names.Contains(workload.Name))];
Peer[] peers = args.Contains("--no-peers") ? [] : Peer.All;

var ours = chosen.ToDictionary(workload => workload, workload => Timing.Of(workload.Name, workload.Run));
var baselines = ours.TryGetValue(Workload.Square, out Timing? square) ? Baselines.Beside(square) : null;
PeerTimes[] theirs = [.. peers.Select(peer => peer.Time(chosen.Select(workload => workload.Name)))];

Report.WriteEnvironment();
Report.WriteWorkloads(ours, theirs);
if (baselines is not null)
{
    Report.WriteBaselines(baselines);
}

if (names.Length == 0)
{
    Streaming.Write();
}

return 0;
