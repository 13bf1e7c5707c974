using FsCheck;
using FsCheck.Fluent;

namespace PointPatterns.Tests;

public class FormulaTests
{
    private static readonly Point Place = new(0.3, -1.7, 2);

    [Theory]
    [InlineData("-x^2", -0.09)]
    [InlineData("2^3^2 + z**-1", 512.5)]
    [InlineData("X1 + x2 * x3 - pi", 0.3 - 3.4 - Math.PI)]
    [InlineData("if(x < y, 1, 2) + (x >= 0.3) + (y != y)", 3)]
    [InlineData("min(x, y, z) + max(x, 1) + abs(y) + floor(y)", -1)]
    [InlineData("exp(log(z)) + sqrt(z * 8) + sin(x)^2 + cos(x)^2", 7)]
    [InlineData("atan2(z, z) * 4 + asin(z / 2) - acos(z - 2) + tan(0 * x) + tanh(0 * y)", Math.PI)]
    public void FormulasHaveTheirUsualMeaning(string formula, double value) => Assert.Equal(value, Field.Parse(formula).At(Place), 1e-13);

    [Theory]
    [InlineData("exq(x)", "exp")]
    [InlineData("x + w", "position 5")]
    [InlineData("atan2(x)", "2 unnamed")]
    [InlineData("x.thin(2)", "formula")]
    public void BadFormulasSayWhereAndWhy(string formula, string mention) =>
        Assert.Contains(mention, Assert.Throws<FormatException>(() => Field.Parse(formula)).Message, StringComparison.Ordinal);

    [Fact]
    public void LambdasGiveTheValuesThatTheyWouldCompute()
    {
        double[] weights = [2, 3];
        var center = new Point(1, 1, 1);
        Field other = Field.Parse("x * y");
        System.Linq.Expressions.Expression<Func<Point, double>>[] lambdas =
        [
            p => weights[1] * Math.Exp(-p.DistanceTo(center)) + center.DistanceTo(p) + p[2],
            p => p.X > 0 && !(p.Y > 0 || p.Z == 1) ? Math.Pow(p.Y, 3) : -1,
            p => new Point(p.X, p.Y).DistanceTo(new Point(0, 0)) + (p - center).Z,
            p => ((int)(p.Y * 10) / 3 % 2) + p.Y % 0.5 + Math.Round(p.Z + 0.5) + Math.Ceiling(p.Y) + Math.Sign(p.Y),
            p => Math.Sinh(p.X) + Math.Cosh(p.Y) + Math.Atan(p.Y) + Math.Log10(p.Z) + Math.Cbrt(p.Y) + Math.Clamp(p.Y, -1, 1) + other.At(p),
        ];
        Assert.All(lambdas, lambda => Assert.Equal(lambda.Compile()(Place), Field.Of(lambda).At(Place), 1e-13));
    }

    [Fact]
    public void CapturedVariablesAreCopied()
    {
        double scale = 2;
        Field field = Field.Of(p => scale * p.X);
        scale = 3;
        Assert.Equal(Field.Parse("2 * x"), field);
        Assert.Equal(3, scale);
    }

    [Fact]
    public void AnUnreadableLambdaPointsToFromFunction() => Assert.Contains(
        "FromFunction",
        Assert.Throws<ArgumentException>(() => Field.Of(p => MathNet.Numerics.SpecialFunctions.Erf(p.X))).Message,
        StringComparison.Ordinal);

    [ReplayedProperty(MaxTest = 300)]
    public Property TextReadsBackToAnEqualField() =>
        Prop.ForAll(Formulas(4).ToArbitrary(), text => Field.Parse(Field.Parse(text).ToString()) == Field.Parse(text));

    [ReplayedProperty(MaxTest = 3000)]
    public Property NoValueLeavesItsInterval() => Prop.ForAll(Formulas(4).ToArbitrary(), Arbitraries.Seeds(), (text, seed) =>
    {
        Field field = Field.Parse(text);
        Random random = seed.ToRandom();
        double Corner() => random.Next(4) == 0 ? random.Next(-2, 3) : 6 * random.NextDouble() - 3;
        double[] min = [Corner(), Corner()], max = [.. min.Select(low => low + Math.Pow(10, random.Next(-15, 2)))];
        Interval range = field.Range(new Bounds(min, max));
        for (int i = 0; i < 12; i++)
        {
            double Share(int axis) => i < 4 ? (i >> axis) & 1 : random.NextDouble();
            double value = field.At(
                new Point(Enumerable.Range(0, 2).Select(axis => Math.Min(max[axis], min[axis] + Share(axis) * (max[axis] - min[axis])))));

            // The sign of an infinity that comes from dividing by an exact zero is not tracked; both are errors.
            Assert.True(double.IsNaN(value) ? range.MayBeNaN : (value >= range.Low && value <= range.High) || (double.IsInfinity(value) && !range.IsBounded), $"{value} in {range}");
        }
    });

    [Fact]
    public void ALongSumOfFieldsWorks()
    {
        Field Sum() => Enumerable.Range(1, 20_000).Select(k => k * Field.Parse("x")).Aggregate((sum, term) => sum + term);
        Assert.Equal(20_001.0 * 10_000, Sum().At(new Point(1)));
        Assert.Equal(Sum(), Field.Parse(Sum().ToString()));
    }

    [Fact]
    public void RastersRunFromTheLowestCorner()
    {
        double[,] cells =
        {
            { 1, 2 },
            { 3, 4 },
            { 5, double.NaN },
        };
        Field raster = Field.Raster(Region.Rectangle(2, 5, -1, 1), cells);
        Assert.Equal([1, 2, 5, 4], new Point[] { new(2, -1), new(2.5, 1), new(5, -0.5), new(3, 0) }.Select(raster.At));
        Assert.Contains("NaN", Assert.Throws<SamplingException>(() => raster.At(new Point(4.5, 0.5))).Message, StringComparison.Ordinal);
        Assert.Contains("extent", Assert.Throws<SamplingException>(() => raster.At(new Point(0, 0))).Message, StringComparison.Ordinal);
    }

    private static Gen<string> Formulas(int depth)
    {
        Gen<string> leaves = Gen.Elements("x", "y", "x", "y", "2", "0.5", "(-3)", "pi");
        if (depth == 0)
        {
            return leaves;
        }

        Gen<string> parts = Formulas(depth - 1);
        var unary = from name in Gen.Elements("-", "exp", "log", "sqrt", "sin", "cos", "tan", "asin", "acos", "tanh", "abs", "floor")
                    from a in parts
                    select $"({name}({a}))";
        var binary = from symbol in Gen.Elements("+", "-", "*", "/", "^", "<", ">=", "==", "min", "max", "atan2")
                     from a in parts
                     from b in parts
                     select char.IsLetter(symbol[0]) ? $"{symbol}({a}, {b})" : $"({a} {symbol} {b})";
        return Gen.OneOf(
            leaves, unary, binary, binary, parts.Three().Select(three => $"if({three.Item1} <= 1, {three.Item2}, {three.Item3})"));
    }
}
