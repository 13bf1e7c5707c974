namespace PointPatterns.Tests;

public class SyntaxParserTests
{
    [Theory]
    [InlineData("thomas(25,8,0.02).thin(keep:.8)+poisson( 50 )", "thomas(25, 8, 0.02).thin(keep: 0.8) + poisson(50)")]
    [InlineData("a - (b - c) - d / (e * f)", "a - (b - c) - d / (e * f)")]
    [InlineData("((a * b)) + (c)", "a * b + c")]
    [InlineData("-(x**2) + (-2)^2 + -(2^2)", "-x^2 + (-2)^2 + -2^2")]
    [InlineData("a^(b^c) + (a^b)^c + a^(-b) * c", "a^b^c + (a^b)^c + a^-b * c")]
    [InlineData("if(r<=1E+3,\r\n\t\u22121e\u22122, +2.)", "if(r <= 1000, -0.01, 2)")]
    [InlineData("box((0,0,0),(1,2,3))", "box((0, 0, 0), (1, 2, 3))")]
    [InlineData("p.within(Polygon ((0 0, 1 0, 0 1, 0 0)) ).thin(1)", "p.within(Polygon ((0 0, 1 0, 0 1, 0 0))).thin(1)")]
    public void TextIsReadWithTheUsualPrecedence(string text, string written) => Assert.Equal(written, SyntaxParser.Parse(text).ToString());

    [Fact]
    public void AMinusJoinsANumberUnlessThatIsTheBaseOfAPower()
    {
        Assert.Equal(-2, Assert.IsType<Syntax.Number>(SyntaxParser.Parse("-2")).Value);
        Assert.IsType<Syntax.Binary>(Assert.IsType<Syntax.Negation>(SyntaxParser.Parse("-2^2")).Operand);
        Assert.IsType<Syntax.Negation>(SyntaxParser.Parse("-(2)"));
    }

    [Fact]
    public void StringsAndNumbersReadBackExactly()
    {
        const string Text = "a \"b\" \\u0041 \n\0 \u2212 <é>)";
        Assert.Equal(Text, Assert.IsType<Syntax.Quoted>(SyntaxParser.Parse(new Syntax.Quoted(Text).ToString())).Value);
        Assert.All(
            [0.1 + 0.2, -double.Epsilon, double.MaxValue, 1e21, 1.5e-7],
            number => Assert.Equal(number, Literal.Number(SyntaxParser.Parse(SyntaxWriter.Write(number)))));
    }

    [Theory]
    [InlineData("", "position 1: expected a number, a name or '(', but found the end")]
    [InlineData("f(1 2)", "position 5: expected ',' or ')', but found '2'")]
    [InlineData("2x", "position 2: expected an operator")]
    [InlineData("0,5", "decimal point")]
    [InlineData("0 < x < 1", "position 7: expected one comparison at a time")]
    [InlineData("f(\"oak)", "position 3: expected a closing quote")]
    [InlineData("\"\\q\"", "position 2")]
    [InlineData("1e999", "below 1.8e308")]
    [InlineData("mixture(<sampler>)", "placeholder")]
    [InlineData("POLYGON((0 0, 1 1)", "position 19: expected ')'")]
    public void AnErrorSaysWhereAndWhatWasExpected(string text, string message) =>
        Assert.Contains(message, Assert.Throws<FormatException>(() => SyntaxParser.Parse(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("(", ")")]
    [InlineData("f(", ")")]
    [InlineData("x^", "")]
    [InlineData("+", "")]
    public void NestingEndsAt200(string open, string close)
    {
        Syntax Nested(int depth) => SyntaxParser.Parse(Repeat(open, depth) + "x" + Repeat(close, depth));
        Assert.Contains("x", Nested(200).ToString(), StringComparison.Ordinal);
        Assert.Contains("200 deep", Assert.Throws<FormatException>(() => Nested(201)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(" + x")]
    [InlineData(".thin(1)")]
    public void ChainsMayHaveAnyLength(string link)
    {
        string text = "x" + Repeat(link, 30_000);
        Assert.Equal(text, SyntaxParser.Parse(text).ToString());
    }

    [Theory]
    [InlineData("POISON", " Did you mean 'poisson'?")]
    [InlineData("tihn", " Did you mean 'thin'?")]
    [InlineData("gibbs", "")]
    [InlineData("q", "")]
    public void OnlyANearNameIsSuggested(string name, string hint) =>
        Assert.Equal(hint, Spelling.Suggest(name, ["thomas", "poisson", "thin", "x"]));

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
