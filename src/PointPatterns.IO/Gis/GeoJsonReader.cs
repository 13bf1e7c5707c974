using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace PointPatterns.IO;

/// <summary>The features of a GeoJSON file, one at a time: a collection, a feature, a bare geometry, or several in a row.</summary>
internal sealed class GeoJsonReader(string path, TextReader text, ReadOptions options)
{
    /// <summary>The foreign member of a collection that holds what GeoJSON has no place for.</summary>
    public const string OwnMember = "pointpatterns";

    public const int Version = 1;

    private readonly JsonScanner _scanner = new(text);
    private JsonElement _crs;
    private long _feature;

    /// <summary>Our foreign member, once the reader has passed it.</summary>
    public JsonElement Own { get; private set; }

    public long Line { get; private set; } = 1;

    /// <summary>The line and the feature, since many programs write all features on one line.</summary>
    public string Place => _feature == 0 ? $"line {Line}" : $"line {Line}, feature {_feature}";

    /// <summary>A member of an object; undefined if there is none, or no object.</summary>
    public static JsonElement Member(JsonElement owner, string name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out JsonElement member) ? member : default;

    public static double? Number(JsonElement value) => value.ValueKind == JsonValueKind.Number
        ? double.Parse(JsonMarshal.GetRawUtf8Value(value), NumberStyles.Float, CultureInfo.InvariantCulture)
        : null;

    public static bool HasType(JsonElement owner, string type) =>
        Member(owner, "type") is { ValueKind: JsonValueKind.String } member && member.ValueEquals(type);

    /// <summary>Each feature's parts, which are valid until the next one is read.</summary>
    public IEnumerable<(JsonElement Geometry, JsonElement Properties)> Features()
    {
        JsonTokenType token = Scan(_scanner.NextToken);
        do
        {
            Line = _scanner.Line;
            if (token != JsonTokenType.StartObject)
            {
                throw Error("GeoJSON must be an object, such as a FeatureCollection.");
            }

            foreach (JsonElement feature in FeaturesOfObject())
            {
                _feature++;
                yield return HasType(feature, "Feature") || Member(feature, "geometry").ValueKind == JsonValueKind.Object
                    ? (Member(feature, "geometry"), Member(feature, "properties"))
                    : Member(feature, "coordinates").ValueKind == JsonValueKind.Array ? (feature, default)
                    : HasType(feature, "GeometryCollection") ? (feature, default)
                    : throw Error("this is no FeatureCollection, Feature or geometry of GeoJSON.");
            }
        }
        while ((token = Scan(_scanner.NextToken)) != JsonTokenType.None);
    }

    /// <summary>Warns of longitude and latitude. It is called after the last feature, since the crs may come last.</summary>
    public void CheckCoordinateSystem(bool fitsDegrees)
    {
        if (_crs.ValueKind == JsonValueKind.Undefined)
        {
            CoordinateSystem.CheckUndeclared(path, fitsDegrees && Own.ValueKind == JsonValueKind.Undefined, options);
            return;
        }

        JsonElement properties = Member(_crs, "properties");
        string system = _crs.ValueKind == JsonValueKind.String ? _crs.ToString()
            : Member(properties, "code") is { ValueKind: not JsonValueKind.Undefined } code ? $"EPSG:{code}"
            : $"{Member(properties, "name")}{Member(properties, "href")}";
        CoordinateSystem.Check(path, system, options);
    }

    public FormatException Error(string cause) => new($"{path}, {Place}: {cause}");

    private IEnumerable<JsonElement> FeaturesOfObject()
    {
        Dictionary<string, JsonElement> members = [];
        bool isCollection = false;
        while (Scan(_scanner.NextToken) == JsonTokenType.PropertyName)
        {
            if (_scanner.Name != "features")
            {
                ReadMember(_scanner.Name, members);
                continue;
            }

            isCollection = true;
            if (Scan(_scanner.NextToken) != JsonTokenType.StartArray)
            {
                throw PointRows.Error(path, _scanner.Line, "features must be an array.");
            }

            for (Func<JsonDocument?> next = _scanner.NextValue; Scan(next) is { } feature;)
            {
                using (feature)
                {
                    Line = _scanner.Line;
                    yield return feature.RootElement;
                }
            }
        }

        if (!isCollection)
        {
            yield return Scan(() => JsonSerializer.SerializeToElement(members));
        }
    }

    private void ReadMember(string name, Dictionary<string, JsonElement> members)
    {
        using JsonDocument document = Scan(_scanner.NextValue)!;
        JsonElement value = members[name] = document.RootElement.Clone();
        _crs = name == "crs" ? value : _crs;
        if (name == OwnMember)
        {
            string version = Member(value, "version").ToString();
            Own = Number(Member(value, "version")) == Version ? value : throw PointRows.Error(
                path, _scanner.Line, $"the file has format version {GisText.Quote(version)}, but this release reads version {Version}.");
        }
    }

    private T Scan<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            long line = (error as JsonException)?.LineNumber + 1 ?? _scanner.Line;
            throw PointRows.Error(path, line, $"the JSON is malformed or cut short: {error.Message.Split(" LineNumber:")[0]}");
        }
    }
}
