namespace PointPatterns.Docs.Tests;

/// <summary>The check of the manual's examples accepts a right one and rejects each kind of wrong one.</summary>
public class ExampleTests
{
    [Fact]
    public void BlocksAreFoundAtAnyDepthAndOnlyLabeledTextIsTheirOutput()
    {
        var examples = Find("```csharp\nA\n```\nOutput:\n```text\nB\n```\n- item\n  ```cs\n  C\n  ```\n  ```text\n  D\n  ```");

        Assert.Equal([new Example("page.md", 1, "A", "B"), new Example("page.md", 9, "C", null)], examples);
    }

    [Fact]
    public void AnOutputLabelWithoutATextBlockIsRefused() =>
        Assert.Throws<InvalidDataException>(() => Find("```csharp\nA\n```\nOutput:\n```\nB\n```"));

    [Theory]
    [InlineData("Console.WriteLine(1 + 1);", "3", "the example prints\n2")]
    [InlineData("Console.WriteLine(missing);", null, "page.md(11,19): error CS0103")]
    [InlineData("int unused;", null, "warning CS0168")]
    [InlineData("return 3;", null, "exits with 3")]
    [InlineData("await Task.Yield(); throw new InvalidDataException(\"thrown\");", null, "thrown")]
    public void AWrongExampleIsRejected(string code, string? output, string message)
    {
        var error = Assert.Throws<InvalidDataException>(new Example("page.md", 10, code, output).Check);

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AnExampleRunsInAnEmptyDirectoryThatIsThenRemoved()
    {
        const string Code = """
            Console.Write($"{Directory.GetFileSystemEntries(".").Length}|{Path.GetFullPath("made.txt")}");
            File.WriteAllText("made.txt", "text");
            """;

        string[] printed = ExampleRunner.Run(ExampleCompiler.Compile(new Example("page.md", 1, Code, null))).Split('|');

        Assert.Equal("0", printed[0]);
        Assert.False(File.Exists(printed[1]));
    }

    private static Example[] Find(string markdown) => [.. Example.In("page.md", Manual.Parse(markdown))];
}
