using System.Globalization;

namespace PointPatterns.Cli;

/// <summary>One of <see cref="Count"/> contiguous ranges of a study's replicates or tiles, numbered from 0.</summary>
internal sealed record Shard(long Index, long Count)
{
    public static Shard Parse(string text)
    {
        if (text.Split('/') is not [var left, var right] || Number(left) is not { } index || Number(right) is not { } count || count == 0)
        {
            throw new FormatException($"--shard must be I/N with whole numbers 0 <= I < N, such as 0/10, but is \"{text}\".");
        }

        return index < count ? new Shard(index, count) : throw new FormatException(
            $"--shard {text}: shards count from 0, so I is at most {count - 1}, as in sbatch --array=0-{count - 1}.");

        static long? Number(string digits) =>
            decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) && decimal.IsInteger(value)
            && value is >= 0 and <= long.MaxValue ? (long)value : null;
    }

    /// <summary>This shard's share of so many items. Shares differ by at most one item, and may be empty.</summary>
    public (long First, long Count) RangeOf(long total)
    {
        long first = (long)((Int128)total * Index / Count), end = (long)((Int128)total * (Index + 1) / Count);
        return (first, end - first);
    }

    public override string ToString() => $"{Index}/{Count}";
}
