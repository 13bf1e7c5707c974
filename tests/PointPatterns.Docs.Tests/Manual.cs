using System.Reflection;
using Markdig;
using Markdig.Syntax;

namespace PointPatterns.Docs.Tests;

/// <summary>README.md and the pages under docs/, read from the source tree.</summary>
internal static class Manual
{
    public const string Readme = "README.md";

    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder().UsePipeTables().Build();

    public static string Root { get; } = typeof(Manual).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(attribute => attribute.Key == "RepositoryRoot").Value!;

    /// <summary>The paths of all pages, relative to <see cref="Root"/>.</summary>
    public static IEnumerable<string> Pages =>
        Directory.EnumerateFiles(Path.Combine(Root, "docs"), "*.md", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Root, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal)
            .Prepend(Readme);

    public static MarkdownDocument Read(string page) => Parse(File.ReadAllText(Path.Combine(Root, page)));

    public static MarkdownDocument Parse(string markdown) => Markdown.Parse(markdown, Pipeline);
}
