namespace PointPatterns.IO;

/// <summary>Writes segments, such as the lines of a line process or random chords.</summary>
public static class SegmentFile
{
    /// <summary>
    /// Writes segments as they come, whole or not at all: to .csv with the columns x0, y0, x1, y1, or to .geojson or .json as line strings.
    /// </summary>
    /// <exception cref="ArgumentException">The extension is unknown, or the segments differ in dimension.</exception>
    public static void Write(string path, IEnumerable<Segment> segments)
    {
        Guard.NotNull(segments);
        Action<Stream, IEnumerable<Segment>> write = PatternFile.WritesGeoJson(path) ? WriteGeoJson : WriteCsv;
        AtomicFile.Write(path, output => write(output, segments));
    }

    private static void WriteCsv(Stream output, IEnumerable<Segment> segments)
    {
        using IEnumerator<Segment> next = OfOneDimension(segments).GetEnumerator();
        bool any = next.MoveNext();
        string[] axes = [.. Enumerable.Range(0, any ? next.Current.Start.Dimension : 2)
            .Select(axis => Schema.AxisName(axis) + (axis < 3 ? null : "_"))];
        CsvWriter.WriteNumbers(output, [.. axes.Select(axis => axis + "0"), .. axes.Select(axis => axis + "1")], Rows());

        IEnumerable<double[]> Rows()
        {
            for (; any; any = next.MoveNext())
            {
                yield return [.. next.Current.Start.ToArray(), .. next.Current.End.ToArray()];
            }
        }
    }

    private static void WriteGeoJson(Stream output, IEnumerable<Segment> segments)
    {
        using var writer = new GeoJsonWriter(output, _ => { });
        foreach (Segment segment in OfOneDimension(segments))
        {
            writer.StartFeature(segment.Start, segment.End);
            writer.EndFeature();
        }

        writer.Finish();
    }

    private static IEnumerable<Segment> OfOneDimension(IEnumerable<Segment> segments)
    {
        int? dimension = null;
        foreach (Segment segment in segments)
        {
            dimension ??= segment.Start.Require(nameof(segments)).Dimension;
            segment.Start.Require(dimension.Value, nameof(segments));
            yield return segment;
        }
    }
}
