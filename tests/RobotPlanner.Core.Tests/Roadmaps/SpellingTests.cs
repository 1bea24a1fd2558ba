using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Tests.Roadmaps;

public class SpellingTests
{
    [Theory]
    [InlineData("dokc", "dock")]
    [InlineData("DOCK", "dock")]
    [InlineData("twoway", "two_way")]
    [InlineData("aisle_3", "aisle_1")]
    [InlineData("kitchen", null)]
    [InlineData("", null)]
    public void The_nearest_name_is_suggested_when_it_is_near(string word, string? expected) =>
        Assert.Equal(expected, Spelling.Closest(word, ["two_way", "aisle_2", "aisle_1", "dock"]));
}
