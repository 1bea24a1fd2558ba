using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Simulation.Tests.Driving;

public class KinematicRobotTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(1000)]
    public void A_quarter_circle_ends_in_the_same_place_whatever_the_step(int steps)
    {
        var robot = new KinematicRobot(new(1, 2, 0));
        for (var i = 0; i < steps; i++)
        {
            robot.Command(new(2, 1));
            robot.Step(Math.PI / 2 / steps);
        }

        Assert.Equal(3, robot.Pose.X, 9);
        Assert.Equal(4, robot.Pose.Y, 9);
        Assert.Equal(Math.PI / 2, robot.Pose.Yaw, 9);
    }

    [Fact]
    public void A_command_is_cut_to_the_limits_and_expires()
    {
        var robot = new KinematicRobot(default);
        robot.Command(new(1e300, 0));
        robot.Step(60);
        robot.Step(60);

        Assert.Equal(new(1.5, 0, 0), robot.Pose);
        Assert.Equal(default, robot.Velocity);
    }

    [Theory]
    [InlineData(double.NaN, 0)]
    [InlineData(1, double.PositiveInfinity)]
    public void A_command_that_is_not_finite_stops_it(double linear, double angular)
    {
        var robot = new KinematicRobot(default);
        robot.Command(new(1, 0));
        robot.Command(new(linear, angular));
        robot.Step(0.1);

        Assert.Equal(default, robot.Pose);
    }
}
