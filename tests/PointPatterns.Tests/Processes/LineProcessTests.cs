namespace PointPatterns.Tests;

public class LineProcessTests
{
    // Crofton: the mean number of lines is the intensity times the perimeter of the convex hull. Two squares 2 apart share the
    // lines counted by Sylvester's crossed belt, 6 + 2√5, less the outer one, 10. The distant islands share about 1e-6.
    [Theory]
    [InlineData("rectangle", 22)]
    [InlineData("disk", 4 * Math.PI)]
    [InlineData("triangle", 12)]
    [InlineData("holed", 14 + 3.640054944640259 + 2.692582403567252)]
    [InlineData("islands", 12)]
    [InlineData("neighbors", 8 - (6 + 2 * 2.23606797749979 - 10))]
    [InlineData("halfDisk", 4 + 2 * Math.PI)]
    public void TheNumberOfLinesIsPoisson(string name, double perimeter)
    {
        double[] counts = LineProcess.Poisson(1.5).In(PlanarWindows.Named(name)).Select(lines => (double)lines.LineCount).Draw(Draws.Seed);
        Chance.Explains(PValue.OfPoissonCounts(counts, 1.5 * perimeter));
        Chance.CannotExplain(PValue.OfPoissonCounts(counts, 1.6 * perimeter));
    }

    [Theory]
    [InlineData("rectangle", 10.1)]
    [InlineData("disk", 4)]
    [InlineData("triangle", 5)]
    [InlineData("holed", 7.3)]
    [InlineData("islands", 4.3)]
    [InlineData("neighbors", 2.9)]
    [InlineData("halfDisk", 4)]
    [InlineData("bitten", 5)]
    public void SegmentsLieInTheWindowWithALengthOfPiLambdaPerArea(string name, double longest)
    {
        Region window = PlanarWindows.Named(name);
        LinePattern[] patterns = LineProcess.Poisson(3).In(window).Draw(Draws.Seed, 1500);
        double mean = 3 * Math.PI * window.Measure;
        double[] lengths = [.. patterns.Select(lines => lines.Segments.Sum(segment => segment.Length))];
        Chance.Explains(PValue.OfMean(lengths, mean, longest * mean));
        Chance.CannotExplain(PValue.OfMean(lengths, 1.1 * mean, longest * mean));
        Assert.Equal(lengths[0], patterns[0].Network.Measure, 9);
        Assert.All(
            patterns.Take(50).SelectMany(lines => lines.Segments),
            segment => Assert.True(window.Contains(segment.Start) && window.Contains(segment.Midpoint) && window.Contains(segment.End)));
        bool isConvex = name is "rectangle" or "disk" or "triangle" or "halfDisk";
        Assert.Equal(isConvex || name == "islands", patterns.All(lines => lines.Segments.Length == lines.LineCount));
    }

    [Fact]
    public void AngleAndDistanceAreUniformAndIndependent()
    {
        var center = new Point(5e6, 4e7);
        Point[] feet =
            [.. LineProcess.Poisson(3000).In(Region.Disk(center, 2)).Run(Draws.Seed).Segments.Select(chord => chord.Midpoint - center)];
        (double Angle, double Distance)[] lines =
            [.. feet.Select(foot => (double.Atan2Pi(foot.Y, foot.X) / 2 + 0.5, double.Hypot(foot.X, foot.Y) / 2))];
        Chance.Explains(PValue.OfAll(
            PValue.OfUniform(lines.Select(line => line.Angle)),
            PValue.OfUniform(lines.Select(line => line.Distance)),
            PValue.OfIndependence(lines)));
        Chance.CannotExplain(PValue.OfUniform(lines.Select(line => Math.Sqrt(line.Distance))));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0)]
    public void AQueryGivesTheLinesWithThePointsOnThem(double intensity)
    {
        var query =
            from lines in LineProcess.Poisson(intensity).In(PlanarWindows.Named("holed"))
            from points in PointProcess.Poisson(4).In(lines.Network)
            select (Lines: lines, Points: points);
        (LinePattern drawn, PointPattern cars) = query.Run(Draws.Seed);
        Assert.Equal(intensity > 0, cars.Count > 0);
        Assert.Equal(intensity > 0, drawn.Network.Measure > 0);
        Assert.All(cars, car => Assert.True(drawn.Network.Contains(car) && drawn.Window.Contains(car)));
    }

    [Fact]
    public void ProcessesAndPatternsAreValues()
    {
        static LinePattern Lines(int seed) => LineProcess.Poisson(5).In(Region.UnitSquare).Run(new Seed(seed));
        Assert.Equal(LineProcess.Poisson(5), LineProcess.Poisson(5));
        Assert.Single(new HashSet<LinePattern> { Lines(1), Lines(1) });
        Assert.NotEqual(Lines(1), Lines(2));
        Assert.Equal("onLines(poisson(5), 4)", PointProcess.OnLines(LineProcess.Poisson(5), 4).ToString());
    }

    [Fact]
    public void WhatHasNoMeaningOrNoRoomIsRefused()
    {
        LineProcess lines = LineProcess.Poisson(5);
        Region circle = Region.Circle(new Point(0, 0), 1);
        Refusal.OfArgument("intensity", () => LineProcess.Poisson(-1), "-1");
        Refusal.OfArgument("window", () => lines.In(Region.Interval(0, 1)));
        Refusal.OfArgument("window", () => PointProcess.OnLines(lines, 1).In(Region.Interval(0, 1)));
        Refusal.OfArgument("pointsPerLength", () => PointProcess.OnLines(lines, double.NaN), "NaN");
        Refusal.OfArgument("radius", () => Bertrand.RandomRadius(new Point(0, 0), 0));
        Refusal.OfArgument("center", () => Bertrand.RandomMidpoint(new Point(0, 0, 0), 1));
        Assert.Throws<SamplingException>(() => lines.In(circle));
        Assert.Throws<SamplingException>(() => PointProcess.OnLines(lines, 0).In(circle));
        Assert.Throws<SamplingException>(() => LineProcess.Poisson(1e308).In(Region.UnitSquare).Run(Draws.Seed));
        Assert.Throws<OperationCanceledException>(() =>
            lines.In(Region.UnitSquare).Run(Draws.Seed, new RunOptions { Cancellation = new(true) }));
        Refusal.OfSampling(PointProcess.OnLines(lines, 1e308), "MaxPoints");
        Refusal.OfSampling(PointProcess.OnLines(lines, 100), "MaxPoints", new RunOptions { MaxPoints = 200 });
        Refusal.OfSampling(PointProcess.OnLines(lines, 1).Displace(Kernel.Cauchy(1)), "Within");
    }

    [Theory]
    [InlineData("endpoints", 1.0 / 3)]
    [InlineData("radius", 1.0 / 2)]
    [InlineData("midpoint", 1.0 / 4)]
    public void BertrandsChordsGiveThreeAnswers(string method, double longer)
    {
        var center = new Point(-40, 900);
        Func<Point, double, Sampler<Segment>> sampler =
            method == "endpoints" ? Bertrand.RandomEndpoints : method == "radius" ? Bertrand.RandomRadius : Bertrand.RandomMidpoint;
        Segment[] chords = sampler(center, 3).Draw(Draws.Seed, 20_000);
        Chance.Explains(PValue.OfShare(chords, chord => chord.Length > 3 * Math.Sqrt(3), longer));
        Chance.CannotExplain(PValue.OfShare(chords, chord => chord.Length > 3 * Math.Sqrt(3), longer + 1.0 / 12));
        Chance.Explains(
            PValue.OfUniform(chords.Select(chord => chord.Start - center).Select(end => double.Atan2Pi(end.Y, end.X) / 2 + 0.5)));
        Region circle = Region.Circle(center, 3);
        Assert.DoesNotContain(chords, chord => !circle.Contains(chord.Start) || !circle.Contains(chord.End));
    }
}
