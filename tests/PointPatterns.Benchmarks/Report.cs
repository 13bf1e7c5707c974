using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PointPatterns.Benchmarks;

/// <summary>Prints the measurements as Markdown.</summary>
internal static class Report
{
    public const string Absent = "–";

    public static void WriteEnvironment()
    {
        int bits = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
        Console.WriteLine(
            $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}, "
            + $"{Environment.ProcessorCount} cores, {bits}-bit vectors. Times are in milliseconds, the best of several warm runs.");
#if DEBUG
        Console.WriteLine("This is a Debug build, with assertions on: measure with -c Release.");
#endif
    }

    public static void WriteWorkloads(IReadOnlyDictionary<Workload, Timing> ours, PeerTimes[] peers)
    {
        WriteTable(
            ["Workload", "2 threads", "1 thread", .. peers.Select(peer => peer.Peer), "Ratio", "Ratio, 1 thread", "Target", "Met"],
            ours.Select(entry => WorkloadRow(entry.Key, entry.Value, peers)));
        Console.WriteLine("\nA ratio is the faster peer's time over ours. Targets are for two threads.");
        foreach (PeerTimes peer in peers.Where(peer => peer.Problem is not null))
        {
            Console.WriteLine($"\n{peer.Peer} {peer.Problem}. Where its time is missing, the ratio leaves it out.");
        }
    }

    public static void WriteBaselines(Baselines baselines)
    {
        (Timing square, Timing floor, double loop) = baselines;
        double overFloor = square.TwoThreads / floor.TwoThreads;
        WriteTable(
            ["Beside square", "2 threads", "1 thread"],
            [
                ["Memory floor: allocate and fill two arrays", Milliseconds(floor.TwoThreads), Milliseconds(floor.OneThread)],
                ["square over the floor", Times(overFloor), Times(square.OneThread / floor.OneThread)],
                [$"At most {Baselines.FloorTarget}× the floor", YesOrNo(overFloor <= Baselines.FloorTarget), Absent],
                ["System.Random loop", Absent, Milliseconds(loop)],
                ["The loop over square", Times(loop / square.TwoThreads), Times(loop / square.OneThread)],
            ]);
    }

    public static void WriteNeighbors(Timing thomas, IEnumerable<(Workload Workload, Timing Timing)> neighbors) => WriteTable(
        ["Beside thomas", "2 threads", "1 thread", "Cost a point", "Within 2×"],
        neighbors.Select(row => new[]
        {
            row.Workload.Name,
            Milliseconds(row.Timing.TwoThreads),
            Milliseconds(row.Timing.OneThread),
            Times(row.Timing.TwoThreads / thomas.TwoThreads),
            YesOrNo(row.Timing.TwoThreads <= 2 * thomas.TwoThreads),
        }));

    public static void WriteTable(string[] headings, IEnumerable<string[]> rows)
    {
        string[][] cells = [headings, [.. headings.Select((_, column) => column == 0 ? "---" : "---:")], .. rows];
        int[] widths = [.. headings.Select((_, column) => cells.Max(row => row[column].Length))];
        Console.WriteLine();
        foreach (string[] row in cells)
        {
            var padded = row.Select((cell, column) => column == 0 ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]));
            Console.WriteLine($"| {string.Join(" | ", padded)} |");
        }
    }

    public static string Milliseconds(double? seconds) => seconds is null ? Absent : $"{seconds * 1000:F2}";

    public static string Times(double? ratio) => ratio is null ? Absent : $"{ratio:F2}×";

    public static string YesOrNo(bool met) => met ? "yes" : "no";

    private static string[] WorkloadRow(Workload workload, Timing ours, PeerTimes[] peers)
    {
        double? fastest = peers.Min(peer => peer.For(workload));
        double? ratio = fastest / ours.TwoThreads;
        return
        [
            workload.Name,
            Milliseconds(ours.TwoThreads),
            Milliseconds(ours.OneThread),
            .. peers.Select(peer => Milliseconds(peer.For(workload))),
            Times(ratio),
            Times(fastest / ours.OneThread),
            $"{workload.Target}×",
            ratio is null ? Absent : YesOrNo(ratio >= workload.Target),
        ];
    }
}
