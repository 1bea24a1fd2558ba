using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>Follows <c>/tf</c> and <c>/tf_static</c>. Its look-ups never wait. Thread safe.</summary>
internal sealed class TransformListener : IDisposable
{
    private const int Depth = 100;

    private readonly TransformBuffer buffer = new();
    private readonly RosClock clock;
    private readonly ThrottledLog drops;
    private readonly IDisposable moving;
    private readonly IDisposable fixedFrames;

    public TransformListener(RosNode node)
    {
        clock = node.Clock;
        drops = new(node.Logger, LogLevel.Warn);

        // A best-effort subscription hears every publisher, and a lost transform is soon followed by the next.
        moving = node.CreateSubscription<TFMessageMsg>(
            "/tf", message => Hear(message, isStatic: false), Qos.SensorData with { Depth = Depth });
        fixedFrames = node.CreateSubscription<TFMessageMsg>(
            "/tf_static", message => Hear(message, isStatic: true), Qos.Latched with { Depth = Depth });
    }

    /// <summary>The transform that takes poses from one frame to another at a time, by default now.</summary>
    /// <exception cref="TransformException">It is missing, or older than <paramref name="maxAge"/>.</exception>
    public RigidTransform Lookup(string target, string source, TimeSpan maxAge, TimeSpan? at = null) =>
        buffer.Lookup(target, source, at ?? clock.Now, maxAge);

    /// <summary>A pose in another frame, as of its stamp; a zero stamp means now, and no frame the target.</summary>
    /// <inheritdoc cref="Lookup" path="/exception"/>
    public PoseMsg Express(PoseStampedMsg pose, string target, TimeSpan maxAge)
    {
        var frame = pose.Header.FrameId;
        var stamp = pose.Header.Stamp.ToTimeSpan();
        return frame.Length == 0 || TransformBuffer.AreSame(frame, target)
            ? pose.Pose
            : Lookup(target, frame, maxAge, stamp == TimeSpan.Zero ? null : stamp).Apply(pose.Pose);
    }

    /// <summary>Where a frame, such as the robot's, is now.</summary>
    /// <inheritdoc cref="Lookup" path="/exception"/>
    public PoseMsg Locate(string frame, string target, TimeSpan maxAge) => Lookup(target, frame, maxAge).ToPose();

    public void Dispose()
    {
        moving.Dispose();
        fixedFrames.Dispose();
    }

    private void Hear(TFMessageMsg message, bool isStatic)
    {
        foreach (var transform in message.Transforms)
        {
            if (buffer.Add(transform, isStatic) is { } fault)
            {
                drops.Write($"TF: {fault}");
            }
        }
    }
}
