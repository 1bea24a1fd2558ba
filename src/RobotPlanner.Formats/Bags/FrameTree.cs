namespace RobotPlanner.Formats.Bags;

/// <summary>The latest transform from each frame into its parent, as a bag's TF topics have told them so far.</summary>
internal sealed class FrameTree
{
    public const int MaxFrames = 10_000;

    // This also ends the walk through frames that are each other's parents.
    private const int MaxDepth = 64;

    private readonly Dictionary<string, Stamped> links = [];

    public void Add(in Stamped link)
    {
        if (links.Count < MaxFrames || links.ContainsKey(link.Child))
        {
            links[link.Child] = link;
        }
    }

    /// <summary>A frame, its parent, and so on up to the root.</summary>
    public IEnumerable<string> Lineage(string frame)
    {
        yield return frame;
        for (var depth = 0; depth < MaxDepth && links.TryGetValue(frame, out var link); depth++)
        {
            yield return frame = link.Frame;
        }
    }

    /// <summary>The pose of one frame in another; null where they are not connected.</summary>
    public RigidMotion? Find(string frame, string target)
    {
        var (root, pose) = Climb(frame, target);
        if (root == target)
        {
            return pose;
        }

        var (targetRoot, targetPose) = Climb(target, root);
        return targetRoot == root ? targetPose.Inverse().Apply(pose) : null;
    }

    private (string Frame, RigidMotion Pose) Climb(string frame, string until)
    {
        var pose = RigidMotion.Identity;
        for (var depth = 0; frame != until && depth < MaxDepth && links.TryGetValue(frame, out var link); depth++)
        {
            pose = link.Pose.Apply(pose);
            frame = link.Frame;
        }

        return (frame, pose);
    }
}
