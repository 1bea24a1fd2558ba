using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Driving;

/// <summary>The latest transforms of <c>/tf</c> and <c>/tf_static</c>, seen from above.</summary>
internal sealed class FrameTree
{
    private const int MaxFrames = 10_000;
    private const int MaxDepth = 16;

    private readonly Dictionary<string, (string Parent, PlanarPose Pose)> frames = [];

    public void Hear(TFMessageMsg message)
    {
        foreach (var link in message.Transforms)
        {
            if (link.Transform.ToPlanar() is { IsValid: true } pose
                && (frames.Count < MaxFrames || frames.ContainsKey(link.ChildFrameId)))
            {
                frames[link.ChildFrameId] = (link.Header.FrameId, pose);
            }
        }
    }

    /// <summary>Takes a pose up the tree into another frame, or gives null. An unnamed frame matches any.</summary>
    public PlanarPose? Express(PlanarPose pose, string frame, string target)
    {
        for (var depth = 0; frame != target && frame.Length > 0 && target.Length > 0; depth++)
        {
            if (depth == MaxDepth || !frames.TryGetValue(frame, out var link))
            {
                return null;
            }

            (frame, pose) = (link.Parent, link.Pose.Apply(pose));
        }

        return pose;
    }
}
