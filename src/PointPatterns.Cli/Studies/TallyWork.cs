using System.Collections.Immutable;
using System.Text.Json;

namespace PointPatterns.Cli;

/// <summary>A tally of many replicates. A part's body is a line of JSON with whole numbers, so that sums are exact.</summary>
internal sealed class TallyWork(Study study) : IWork
{
    private Func<long, long, RunOptions, Tally> _tally = (_, _, _) => throw new InvalidOperationException("Prepare comes first.");

    public Study Study => study;

    public static void Merge(Part[] parts, string? file, bool asJson, Terminal terminal)
    {
        Study study = parts[0].Head.Study;
        var binning = new Binning(Region.Parse(study.Window), study.Bins!.Value);
        Tally sum = parts.Select(part => Read(part, binning, terminal.Cancellation)).Aggregate((left, right) => left.Merge(right));
        TallyReport.Write(asJson ? study with { Json = true } : study, sum, file, terminal);
    }

    public long Prepare(PointProcess process, Region window, Seed seed)
    {
        Sampler<PointPattern> sampler = process.In(window);
        var binning = new Binning(window, study.Bins!.Value);
        _tally = (first, count, options) => count == 0
            ? new Tally(binning, ImmutableSortedDictionary<long, long>.Empty, new long[binning.CellCount])
            : Tally.Of(sampler.RunMany(seed, first, count, options), binning.Bins);
        return study.Replicates!.Value;
    }

    /// <summary>The cells are measured in the window as it is read back from its text, as a merge must do.</summary>
    public void WriteWhole(long count, string? file, Terminal terminal, RunOptions options)
    {
        Tally tally = _tally(0, count, options);
        var binning = new Binning(Region.Parse(study.Window), tally.Binning.Bins);
        TallyReport.Write(study, new Tally(binning, tally.CountFrequencies, tally.Hits), file, terminal);
    }

    public void WriteBody(long first, long count, Stream body, RunOptions options)
    {
        Tally tally = _tally(first, count, options);
        JsonSerializer.Serialize(body, new Body(tally.CountFrequencies, tally.Hits), Study.Format);
        body.Write("\n"u8);
    }

    private static Tally Read(Part part, Binning binning, CancellationToken cancellation)
    {
        using var json = new MemoryStream();
        part.CopyBody(json, cancellation);
        json.Position = 0;
        try
        {
            return JsonSerializer.Deserialize<Body>(json, Study.Format) is { } body && body.Hits.Length == binning.CellCount
                && body.CountFrequencies.Values.Sum() == part.Head.Count
                ? new Tally(binning, body.CountFrequencies, body.Hits)
                : throw new JsonException();
        }
        catch (JsonException)
        {
            throw Part.Damaged(part.Path, "its body is not the tally of its shard");
        }
    }

    private sealed record Body(ImmutableSortedDictionary<long, long> CountFrequencies, long[] Hits);
}
