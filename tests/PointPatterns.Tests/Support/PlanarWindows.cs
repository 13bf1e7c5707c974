namespace PointPatterns.Tests;

/// <summary>Windows in the plane that are hard in different ways.</summary>
internal static class PlanarWindows
{
    public static Region Named(string name) => Region.Parse(name switch
    {
        "rectangle" => "rectangle(2, 3, -5, 5)",
        "disk" => "disk((5e6, 4e7), 2)",
        "triangle" => "triangle((5000000, 40000000), (5000003, 40000000), (5000003, 40000004))",
        "holed" => "POLYGON((10 -2, 16 -2, 16 2, 13 0.5, 12.5 3, 10 2, 10 -2), (11 -1, 11 0.5, 12 0.25, 12 -1, 11 -1))",
        "islands" => "MULTIPOLYGON(((0 0, 1 0, 1 1, 0 1, 0 0)), ((1e6 1e6, 1000002 1e6, 1000002 1000002, 1e6 1000002, 1e6 1e6)))",
        "neighbors" => "MULTIPOLYGON(((0 0, 1 0, 1 1, 0 1, 0 0)), ((3 0, 4 0, 4 1, 3 1, 3 0)))",
        "halfDisk" => "disk((7, 7), 2).intersect(rectangle(7, 10, 0, 10))",
        "bitten" => "POLYGON((0 0, 6 0, 6 6, 3 2, 0 6, 0 0)).intersect(disk((3, 3), 2.5))",
        _ => name,
    });
}
