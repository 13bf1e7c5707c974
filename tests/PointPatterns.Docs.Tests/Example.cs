using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace PointPatterns.Docs.Tests;

/// <summary>
/// A fenced C# block: a top-level program with the implicit usings and <c>using PointPatterns;</c>.
/// Where a line "Output:" and a text block follow it, that text is what it must print.
/// </summary>
/// <param name="Page">The page that it stands on.</param>
/// <param name="Line">The line of its opening fence, counted from 1.</param>
/// <param name="Code">The program.</param>
/// <param name="Output">What the page says that it prints, or null.</param>
internal sealed record Example(string Page, int Line, string Code, string? Output)
{
    public static IEnumerable<Example> In(string page, MarkdownDocument document) =>
        from block in document.Descendants<FencedCodeBlock>()
        where block.Info?.ToUpperInvariant() is "CSHARP" or "CS" or "C#"
        select new Example(page, block.Line + 1, block.Lines.ToString(), OutputAfter(page, block));

    public void Check()
    {
        string printed = ExampleRunner.Run(ExampleCompiler.Compile(this));
        if (Output is not null && Normalize(printed) != Normalize(Output))
        {
            throw new InvalidDataException($"{Page}({Line}): the page shows\n{Output}\nbut the example prints\n{printed}");
        }
    }

    private static string? OutputAfter(string page, Block code) => BlocksAfter(code) switch
    {
        [var label, FencedCodeBlock { Info: "text" } output, ..] when IsOutputLabel(label) => output.Lines.ToString(),
        [var label, ..] when IsOutputLabel(label) =>
            throw new InvalidDataException($"{page}({label.Line + 1}): a ```text block must follow \"Output:\"."),
        _ => null,
    };

    private static Block[] BlocksAfter(Block code) => [.. code.Parent!.SkipWhile(block => block != code).Skip(1)];

    private static bool IsOutputLabel(Block block) =>
        block is ParagraphBlock { Inline.FirstChild: LiteralInline text } && text.ToString() == "Output:";

    private static string Normalize(string text) => string.Join('\n', text.TrimEnd().Split('\n').Select(line => line.TrimEnd()));
}
