using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Driving;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Tests.Driving;

public class FrameTreeTests
{
    [Fact]
    public void A_pose_is_taken_up_through_every_link()
    {
        var tree = new FrameTree();
        tree.Hear(new() { Transforms = [Link("site", "map", 100, 0), Link("map", "odom", 5, Math.PI / 2)] });

        var pose = tree.Express(new(2, 0, 0.5), "odom", "site")!.Value;

        Assert.Equal(105, pose.X, 9);
        Assert.Equal(2, pose.Y, 9);
        Assert.Equal(0.5 + (Math.PI / 2), pose.Yaw, 9);
    }

    [Fact]
    public void Frames_that_are_not_linked_give_nothing()
    {
        var tree = new FrameTree();
        tree.Hear(
            new() { Transforms = [Link("a", "b", 0, 0), Link("b", "a", 0, 0), Link("map", "odom", double.NaN, 0)] });

        Assert.Null(tree.Express(default, "a", "map"));
        Assert.Null(tree.Express(default, "odom", "map"));
    }

    private static TransformStampedMsg Link(string parent, string child, double x, double yaw) => new()
    {
        Header = new() { FrameId = parent },
        ChildFrameId = child,
        Transform = new() { Translation = new() { X = x }, Rotation = Poses.ToMessage(default, yaw).Orientation },
    };
}
