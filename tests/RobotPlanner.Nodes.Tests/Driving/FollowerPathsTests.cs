using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Driving;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Tests.Driving;

public class FollowerPathsTests
{
    [Theory]
    [InlineData(0, true, true)]
    [InlineData(0, false, false)]
    [InlineData(3, true, false)] // The poses all face east whatever the move, so nobody has set them.
    public void A_move_is_backwards_only_in_a_path_whose_orientations_are_meant(double y, bool allowed, bool isReverse)
    {
        var path = new PathMsg { Poses = [At(5, 0), At(0, 0), At(0, y)] };

        Assert.Equal(isReverse, FollowerPaths.Read(path, allowed)[0].IsReverse);
    }

    [Theory]
    [InlineData(10, 10, 30, 0.25)]
    [InlineData(10, 10, 10, null)]
    [InlineData(10, 10, 9, null)]
    [InlineData(10, 5, 30, null)]
    [InlineData(0, 0, 30, null)]
    [InlineData(10, 10, 1_700_000_000, null)]
    public void Stamps_limit_the_speed_only_where_they_run_on_from_the_paths(int start, int from, int to, double? limit)
    {
        var path = new PathMsg { Header = { Stamp = { Sec = start } }, Poses = [At(0, 0, from), At(5, 0, to)] };

        Assert.Equal(limit, FollowerPaths.Read(path, allowReversing: true)[0].SpeedLimit);
    }

    private static PoseStampedMsg At(double x, double y, int stamp = 0) =>
        new() { Header = { Stamp = { Sec = stamp } }, Pose = Poses.ToMessage(new(x, y), 0) };
}
