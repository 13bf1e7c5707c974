namespace PointPatterns;

/// <summary>Compares names, and finds the one that a misspelling meant.</summary>
internal static class Spelling
{
    /// <summary>Names match in any letter case, the same way in every culture.</summary>
    public static bool Same(string first, string second) => string.Equals(first, second, StringComparison.OrdinalIgnoreCase);

    /// <summary>A sentence, with a space before it, that offers the nearest known name. Empty if none is near.</summary>
    public static string Suggest(string name, IEnumerable<string> known)
    {
        string? nearest = null;
        int least = Math.Min(name.Length, 2 + (name.Length / 4));
        foreach (string candidate in known)
        {
            int distance = Math.Abs(candidate.Length - name.Length) < least ? Distance(name, candidate) : least;
            if (distance < least)
            {
                (nearest, least) = (candidate, distance);
            }
        }

        return nearest is null ? string.Empty : $" Did you mean '{nearest}'?";
    }

    /// <summary>The fewest insertions, deletions, replacements and swaps of neighbors between two names.</summary>
    private static int Distance(string first, string second)
    {
        (first, second) = (first.ToUpperInvariant(), second.ToUpperInvariant());
        int[] older = [];
        int[] above = [.. Enumerable.Range(0, second.Length + 1)];
        for (int i = 1; i <= first.Length; i++)
        {
            var row = new int[second.Length + 1];
            row[0] = i;
            for (int j = 1; j <= second.Length; j++)
            {
                row[j] = Math.Min(Math.Min(above[j], row[j - 1]) + 1, above[j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1));
                bool swapped = i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1];
                row[j] = swapped ? Math.Min(row[j], older[j - 2] + 1) : row[j];
            }

            (older, above) = (above, row);
        }

        return above[^1];
    }
}
