namespace PointPatterns.Tests;

public class SortedTests
{
    [Fact]
    public void SearchesAgreeWithCountingAlsoAmongEqualValues()
    {
        int[] all = [1, 1, 1, 2, 4, 4, 7, 7, 7, 7];
        for (int length = 0; length <= all.Length; length++)
        {
            int[] rising = all[..length];
            for (int limit = 0; limit <= 8; limit++)
            {
                Assert.Equal(rising.Count(value => value < limit), Sorted.CountBelow(rising, limit));
                Assert.Equal(rising.Count(value => value <= limit), Sorted.CountUpTo(rising, limit));
            }
        }
    }
}
