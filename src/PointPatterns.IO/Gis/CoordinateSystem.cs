using System.Text.RegularExpressions;

namespace PointPatterns.IO;

/// <summary>Warns of files that declare longitude and latitude, since all coordinates are taken as planar.</summary>
internal static partial class CoordinateSystem
{
    /// <summary>Looks at the .prj file that lies beside a file, if there is one.</summary>
    public static void CheckSidecar(string path, ReadOptions options)
    {
        string[] sidecars = [Path.ChangeExtension(path, ".prj"), Path.ChangeExtension(path, ".PRJ")];
        if (options.Warn is not null && Array.Find(sidecars, File.Exists) is { } sidecar)
        {
            // Only ASCII keywords matter, whatever the encoding.
            Check(sidecar, File.ReadAllText(sidecar).Replace("\0", string.Empty, StringComparison.Ordinal), options);
        }
    }

    /// <summary>Looks at a system's WKT, PROJ string or name.</summary>
    public static void Check(string path, string system, ReadOptions options)
    {
        if (!Projected().IsMatch(system) && Geographic().IsMatch(system))
        {
            Warn($"{path} declares longitude and latitude", options);
        }
    }

    /// <summary>GeoJSON that names no system is in degrees by its standard, which is believed if the coordinates could be.</summary>
    public static void CheckUndeclared(string path, bool fitsDegrees, ReadOptions options)
    {
        if (fitsDegrees)
        {
            Warn($"{path} names no crs, which in GeoJSON means longitude and latitude", options);
        }
    }

    public static bool FitsDegrees(double x, double y) => x is >= -180 and <= 360 && Math.Abs(y) <= 90;

    private static void Warn(string finding, ReadOptions options) =>
        options.Warn?.Invoke($"{finding}. Coordinates are taken as planar, so areas and distances will be distorted. Project them first.");

    // A projected system's WKT holds the geographic one that it is based on.
    [GeneratedRegex(@"\bPROJ(CS|CRS|ECTEDCRS)\s*[\[(]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Projected();

    // EPSG keeps 4120 to 4326 and 4600 to 4765 for geographic systems; the other codes are common ones from outside those blocks.
    [GeneratedRegex(
        @"\bGEOG(CS|CRS|RAPHICCRS)\s*[\[(]|CS\[ellipsoidal|Projection\s+GEOGRAPHIC|proj=(longlat|latlong)|CRS:?(84|83|27)|^WGS ?84$"
        + @"|(EPSG|SRID)\W+([\d.]+[:/])?(41[2-9]\d|42\d\d|43[01]\d|432[0-6]|46\d\d|47[0-5]\d|476[0-5]|4490|4937|4979|6318|6668|7844)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Geographic();
}
