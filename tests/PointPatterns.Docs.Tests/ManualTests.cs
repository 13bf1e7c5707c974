using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace PointPatterns.Docs.Tests;

public class ManualTests
{
    public static IEnumerable<object[]> Examples =>
        from page in Manual.Pages
        from example in Example.In(page, Manual.Read(page))
        select new object[] { page, example.Line };

    [Theory]
    [MemberData(nameof(Examples))]
    public void AnExampleCompilesRunsAndPrintsWhatItsPageShows(string page, int line) =>
        Example.In(page, Manual.Read(page)).Single(example => example.Line == line).Check();

    [Fact]
    public void TheReadmeLinksToEveryPage()
    {
        var links = Manual.Read(Manual.Readme).Descendants<LinkInline>().Select(link => link.Url);

        Assert.Empty(Manual.Pages.Except(links.Append(Manual.Readme)));
    }
}
