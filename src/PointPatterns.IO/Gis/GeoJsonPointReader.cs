using System.Runtime.InteropServices;
using System.Text.Json;
using static PointPatterns.IO.GeoJsonReader;

namespace PointPatterns.IO;

/// <summary>Turns Point and MultiPoint features into rows. A property with only numbers and nulls is a mark.</summary>
internal sealed class GeoJsonPointReader(string path, GeoJsonReader reader, int? windowDimension)
{
    private readonly List<double> _point = [];
    private PointRows? _rows;
    private bool _fitsDegrees = true;

    private int? StoredDimension => Member(reader.Own, "dimension") switch
    {
        { ValueKind: JsonValueKind.Undefined } => null,
        var stored when Number(stored) is >= 1 and <= short.MaxValue and var dimension => (int)dimension,
        _ => throw reader.Error("the stored dimension must be a number above 0."),
    };

    public PointRows Read()
    {
        try
        {
            foreach ((JsonElement geometry, JsonElement properties) in reader.Features())
            {
                AddFeature(geometry, properties);
            }

            PointRows rows = _rows ?? new PointRows(path, StoredDimension ?? 2);
            AddStored(rows);
            MergeMixedColumns(rows);
            reader.CheckCoordinateSystem(_fitsDegrees && rows.Count > 0);
            return rows;
        }
        catch (InvalidOperationException error) when (error.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true)
        {
            throw reader.Error($"a text is malformed: {Guard.Cause(error)}");
        }
    }

    private static void MergeMixedColumns(PointRows rows)
    {
        foreach ((string name, List<string> texts) in rows.Labels)
        {
            if (!rows.Marks.Remove(name, out List<double>? numbers))
            {
                continue;
            }

            texts.AddRange(Enumerable.Repeat(string.Empty, rows.Count - texts.Count));
            for (int i = 0; i < numbers.Count; i++)
            {
                texts[i] = double.IsNaN(numbers[i]) ? texts[i] : Guard.Text(numbers[i]);
            }
        }
    }

    private void AddFeature(JsonElement geometry, JsonElement properties)
    {
        JsonElement coordinates = Member(geometry, "coordinates");
        if (HasType(geometry, "Point"))
        {
            AddPoint(coordinates, properties);
        }
        else if (HasType(geometry, "MultiPoint") && coordinates.ValueKind == JsonValueKind.Array)
        {
            foreach (JsonElement position in coordinates.EnumerateArray())
            {
                AddPoint(position, properties);
            }
        }
        else if (Member(geometry, "geometries") is { ValueKind: JsonValueKind.Array } parts)
        {
            foreach (JsonElement part in parts.EnumerateArray())
            {
                AddFeature(part, properties);
            }
        }
        else
        {
            string found = geometry.ValueKind == JsonValueKind.Object
                ? $"is a {GisText.Quote(Member(geometry, "type").ToString())}"
                : "has no geometry";
            throw reader.Error($"a pattern is made of Point and MultiPoint features, but this one {found}.");
        }
    }

    private void AddPoint(JsonElement position, JsonElement properties)
    {
        if (position.ValueKind != JsonValueKind.Array || position.GetArrayLength() < 2)
        {
            throw reader.Error("a point's coordinates must be an array of at least two numbers.");
        }

        _point.Clear();
        foreach (JsonElement value in position.EnumerateArray())
        {
            _point.Add(Number(value) ?? throw reader.Error($"the coordinate {GisText.Quote(value.GetRawText())} is not a JSON number."));
        }

        _fitsDegrees &= CoordinateSystem.FitsDegrees(_point[0], _point[1]);

        // GIS programs often add an altitude, which in a planar window is a mark.
        double? altitude = windowDimension == 2 && StoredDimension is null && _point.Count == 3 ? _point[2] : null;
        CollectionsMarshal.SetCount(_point, altitude is null ? _point.Count : 2);
        _rows ??= new PointRows(path, StoredDimension == 1 ? 1 : _point.Count);
        if (_rows.Axes.Length == 1 && _point is [_, 0])
        {
            _point.RemoveAt(1);
        }

        _rows.Add(CollectionsMarshal.AsSpan(_point), reader.Line, Replicate(properties));
        if (altitude is { } z)
        {
            _rows.SetMark("z_", z);
        }

        if (properties.ValueKind == JsonValueKind.Object)
        {
            foreach (JsonProperty property in properties.EnumerateObject())
            {
                AddProperty(_rows, property.Name, property.Value);
            }
        }
    }

    private long? Replicate(JsonElement properties) => Member(properties, "replicate") switch
    {
        { ValueKind: JsonValueKind.Undefined } => null,
        var value when Number(value) is >= 0 and < 9e15 and var number && double.IsInteger(number) => (long)number,
        var value => throw reader.Error($"replicate must be a whole number from 0, but is {GisText.Quote(value.GetRawText())}."),
    };

    private static void AddProperty(PointRows rows, string name, JsonElement value)
    {
        if (name == "replicate")
        {
            return;
        }

        // A table that was turned into points often keeps its columns x and y.
        name = Schema.IsReserved(name) || string.IsNullOrWhiteSpace(name) ? $"{name}_" : name;
        if (value.ValueKind is JsonValueKind.Number or JsonValueKind.Null)
        {
            rows.SetMark(name, Number(value) ?? double.NaN);
        }
        else
        {
            rows.SetLabel(name, value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText());
        }
    }

    private void AddStored(PointRows rows)
    {
        foreach (string name in StoredNames("marks").Where(_ => rows.Count == 0))
        {
            rows.Marks.TryAdd(name, []);
        }

        foreach (string name in StoredNames("labels").Where(_ => rows.Count == 0))
        {
            rows.Labels.TryAdd(name, []);
        }

        try
        {
            rows.Window = Member(reader.Own, "window") is { ValueKind: JsonValueKind.String } text ? Region.Parse(text.ToString()) : null;
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            throw new FormatException($"{path}: the stored window can't be read: {Guard.Cause(error)}", error);
        }
    }

    private IEnumerable<string> StoredNames(string kind) => Member(reader.Own, kind) is { ValueKind: JsonValueKind.Array } names
        ? names.EnumerateArray().Select(name => name.ToString()).Where(name => !string.IsNullOrWhiteSpace(name) && !Schema.IsReserved(name))
        : [];
}
