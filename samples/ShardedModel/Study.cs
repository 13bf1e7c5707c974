using System.Reflection;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using PointPatterns;

namespace ShardedModel;

/// <summary>A study in shards. A part is a line that names the study, a line with the shard, its rows, and their checksum.</summary>
internal sealed record Study(long Replicates, Seed Seed, int Shards)
{
    private const string Format = "sharded-model-part-1";

    private static readonly string? Release =
        typeof(Seed).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion;

    private string Title => $"{Format} {Model.Name} {Release} {RuntimeInformation.RuntimeIdentifier} {Replicates} {Seed} {Shards}";

    /// <summary>The rows of the run without shards, after every part in the folder has been checked.</summary>
    public static IEnumerable<string> Merge(string folder)
    {
        string any = Files(folder).FirstOrDefault() ?? throw new FormatException($"{folder} holds no part.");
        Study study = File.ReadLines(any).FirstOrDefault()?.Split(' ') is [Format, _, _, _, var replicates, var seed, var shards]
            ? new Study(Program.Number(replicates), Seed.Parse(seed), checked((int)Program.Number(shards)))
            : throw new FormatException($"{any} is not a part.");
        SortedDictionary<long, string> parts = study.PartsIn(folder);
        return parts.Count == study.Shards
            ? parts.Values.SelectMany(file => File.ReadLines(file).Skip(2).SkipLast(1)).Prepend(Model.Header)
            : throw new FormatException($"These shards are missing: {string.Join(", ", study.Missing(folder))}.");
    }

    public IEnumerable<string> Whole() => Model.Rows(Seed, 0, Replicates).Prepend(Model.Header);

    public IEnumerable<string> Part(long shard)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(shard, Shards);
        long first = (long)((Int128)Replicates * shard / Shards), end = (long)((Int128)Replicates * (shard + 1) / Shards);
        return WithChecksum(Model.Rows(Seed, first, end - first).Prepend($"{shard}").Prepend(Title));
    }

    public IEnumerable<int> Missing(string folder)
    {
        SortedDictionary<long, string> parts = PartsIn(folder);
        return Enumerable.Range(0, Shards).Where(shard => !parts.ContainsKey(shard));
    }

    private static IEnumerable<string> Files(string folder) => Directory.EnumerateFiles(folder, "*.part").Order(StringComparer.Ordinal);

    private static IEnumerable<string> WithChecksum(IEnumerable<string> lines)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (string line in lines)
        {
            hash.AppendData(Encoding.UTF8.GetBytes(line + "\n"));
            yield return line;
        }

        yield return Convert.ToHexString(hash.GetCurrentHash());
    }

    private SortedDictionary<long, string> PartsIn(string folder)
    {
        SortedDictionary<long, string> parts = [];
        foreach (string file in Files(folder))
        {
            IEnumerable<string> Lines() => File.ReadLines(file);
            string? fault = !WithChecksum(Lines().SkipLast(1)).SequenceEqual(Lines()) ? "is truncated or damaged. Delete it"
                : Lines().First() != Title ? "is a part of another study"
                : !parts.TryAdd(Program.Number(Lines().ElementAt(1)), file) ? "repeats a shard"
                : null;
            if (fault is not null)
            {
                throw new FormatException($"{file} {fault}.");
            }
        }

        return parts;
    }
}
