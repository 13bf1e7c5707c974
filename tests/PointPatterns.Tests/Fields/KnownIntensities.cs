namespace PointPatterns.Tests;

/// <summary>Intensities with integrals from closed forms.</summary>
internal static class KnownIntensities
{
    public const string OnePeak = "100 * exp(-(x^2 + y^2) / 0.25)";
    public const string TwoPeaks = $"{LowerPeak} + 100 * exp(-((x - 0.5)^2 + (y - 0.5)^2) / 0.25)";
    public const string HiddenPeak = $"{LowerPeak} + 400 * exp(-((x - 0.5)^2 + (y - 0.5)^2) / 0.01)";
    public const string Spike = "50 + 1e6 * exp(-((x - 0.31337)^2 + (y - 0.7211)^2) / 0.002^2)";
    public const string Needle = "20 + 1e11 * exp(-((x - 0.31337)^2 + (y - 0.7211)^2) / 1e-5^2)";

    /// <summary>It crosses the unit square from side to side, so its integral is 3e6 × 1e-5 × √π.</summary>
    public const string Ridge = "3e6 * exp(-(y - 0.2 - 0.57 * x)^2 / 1e-5^2)";

    public const string Square = "rectangle(0, 1, 0, 1)";
    public const string Centered = "rectangle(-1, 1, -1, 1)";

    private const string LowerPeak = "80 * exp(-((x + 0.5)^2 + (y + 0.5)^2) / 0.25)";

    public static TheoryData<string, string, double> All { get; } = new()
    {
        { OnePeak, Centered, 77.8067579929 },
        { TwoPeaks, Centered, 120.0056318177 },
        { HiddenPeak, Centered, 65.9022069778 },
        { Spike, Square, 62.5663706144 },
        { Needle, Square, 20 + 10 * Math.PI },
        { Ridge, Square, 30 * Math.Sqrt(Math.PI) },
        { "300 * (x*x - 2*x*y + y*y)", Square, 50 },
        { "1 / (0.001 + x*x - 2*x*y + y*y)", Square, 2 * Math.Sqrt(1000) * Math.Atan(Math.Sqrt(1000)) - Math.Log(1001) },
        { "100 * x / (x + y)", Square, 50 },
        { "40 * (1 - x^2 - y^2)", "disk((0, 0), 1)", 20 * Math.PI },
        { "30 * sqrt(1 - x^2 - y^2)", "disk((0, 0), 1)", 20 * Math.PI },
        { "if(x + y < 1, 100, 20)", Square, 60 },
        { "10 + if((x - 0.4)^2 + (y - 0.77)^2 < 1e-10, 1e11, 0)", Square, 10 + 10 * Math.PI },
        { "100 * abs(x - y)", Square, 100.0 / 3 },
        { "-200 * x * log(x)", "interval(0, 1)", 50 },
        { "10 * (1 + sin(1000 * pi * x))", "interval(2, 7)", 50 },
        { "100 * exp(-((x - 5e6)^2 + (y - 4e7)^2) / 0.25)", "disk((5e6, 4e7), 10)", 25 * Math.PI },
        { "12 * (z - 1)^2", "sphere((3, 2, 1), 1)", 16 * Math.PI },
        { "10 * (x - 3)^2", "circle((3, 2), 1)", 10 * Math.PI },
        { "20 * ((x - 3)^2 + (y - 2)^2 + (z - 1)^2)", "ball((3, 2, 1), 1)", 16 * Math.PI },
        { "if(x^2 + y^2 + z^2 < 0.64, 100, 0)", "box((0, 0, 0), (1, 1, 1))", 51.2 * Math.PI / 6 },
        { "1e10 * exp(-((x - 0.3)^2 + (y - 0.6)^2 + (z - 0.2)^2) / 1e-6)", "box((0, 0, 0), (1, 1, 1))", 10 * Math.Pow(Math.PI, 1.5) },
        { "100 * x5 * x2", "box((0, 0, 0, 0, 0), (1, 1, 2, 1, 1))", 50 },
        { "60 * x", "triangle((1, 1), (2, 1), (2, 2))", 50 },
        { "10 * y", "POLYGON((0 0, 2 0, 2 1, 1 1, 1 2, 0 2, 0 0))", 25 },
        { "4 * x", "LINESTRING(0 0, 3 4, 3 5)", 42 },
        { "100 * y", "disk((0, 0), 1).intersect(rectangle(-2, 2, 0, 2))", 200.0 / 3 },
    };
}
