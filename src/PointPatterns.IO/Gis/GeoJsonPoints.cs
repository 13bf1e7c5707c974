using System.Text.Json;

namespace PointPatterns.IO;

/// <summary>Patterns as GeoJSON: a Point feature for each point, with its marks and labels as properties.</summary>
internal static class GeoJsonPoints
{
    public static PointRows Read(string path, ReadOptions options, int? windowDimension = null)
    {
        using var source = new CsvSource(path, options);
        using TextReader text = source.Open();
        return new GeoJsonPointReader(path, new GeoJsonReader(path, text, options), windowDimension).Read();
    }

    public static void Write(Stream stream, IEnumerable<PointPattern> patterns, bool numbered)
    {
        using IEnumerator<PointPattern> next = patterns.GetEnumerator();
        PointPattern? first = next.MoveNext() ? Guard.NotNull(next.Current, nameof(patterns)) : null;
        using var writer = new GeoJsonWriter(stream, json => Describe(json, first));
        for (long replicate = 0; first is not null && (replicate == 0 || next.MoveNext()); replicate++)
        {
            PointPattern pattern = Guard.NotNull(next.Current, nameof(patterns));
            if (pattern.Window != first.Window)
            {
                throw new ArgumentException(
                    $"patterns must share one window, but that of replicate {replicate} differs.", nameof(patterns));
            }

            WritePoints(writer, pattern.Table, numbered ? replicate : null);
        }

        writer.Finish();
    }

    private static void WritePoints(GeoJsonWriter writer, PointTable table, long? replicate)
    {
        for (int row = 0; row < table.Count; row++)
        {
            writer.StartFeature(table.PointAt(row));
            if (replicate is { } number)
            {
                writer.Json.WriteNumber("replicate"u8, number);
            }

            for (int i = 0; i < table.Schema.Marks.Length; i++)
            {
                writer.WriteMark(table.Schema.Marks[i], table.Mark(i)[row]);
            }

            for (int i = 0; i < table.Labels.Length; i++)
            {
                writer.Json.WriteString(table.Schema.Labels[i], table.Labels[i][row]);
            }

            writer.EndFeature();
        }
    }

    // The names keep the columns of a pattern without points.
    private static void Describe(Utf8JsonWriter json, PointPattern? pattern)
    {
        if (pattern is null)
        {
            return;
        }

        json.WriteNumber("dimension", pattern.Window.Dimension);
        json.WriteString("window", ReadableText(pattern.Window));
        foreach ((string kind, ImmutableArray<string> names) in new[] { ("marks", pattern.MarkNames), ("labels", pattern.LabelNames) })
        {
            json.WriteStartArray(kind);
            foreach (string name in names)
            {
                json.WriteStringValue(name);
            }

            json.WriteEndArray();
        }
    }

    // A mesh prints as a placeholder.
    private static string? ReadableText(Region window)
    {
        try
        {
            string text = window.ToString();
            _ = Region.Parse(text);
            return text;
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
