using RobotPlanner.Formats.Peers.Tmap;

namespace RobotPlanner.Formats.Tests.Peers;

public class RestrictionTests
{
    [Theory]
    [InlineData("True", true)]
    [InlineData("False", false)]
    [InlineData("robot_tall", false)]
    [InlineData("~robot_tall", true)]
    [InlineData("robot_short | robot_tall & False", true)]
    [InlineData("(robot_short | robot_tall) & False", false)]
    [InlineData("robot_tall & task_uv", false)]
    [InlineData("robot_short & ~task_uv", null)]
    [InlineData("(robot_tall", null)]
    [InlineData("robot_tall robot_tall", null)]
    [InlineData("", null)]
    public void Evaluates_for_a_short_robot(string expression, bool? expected) =>
        Assert.Equal(expected, Restriction.Allows(expression, "robot_short"));

    [Fact]
    public void Deep_nesting_is_unknown() => Assert.Null(Restriction.Allows(new string('(', 100_000), "robot_short"));
}
