namespace PointPatterns.Benchmarks;

/// <summary>A peer's seconds for each workload that it ran, and what stopped it, if anything did.</summary>
internal sealed record PeerTimes(string Peer, IReadOnlyDictionary<string, double> Seconds, string? Problem)
{
    public double? For(Workload workload) => Seconds.TryGetValue(workload.Name, out double seconds) ? seconds : null;
}
