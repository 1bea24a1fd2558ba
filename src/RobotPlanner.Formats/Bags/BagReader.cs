using RobotPlanner.Core.Telemetry;
using RobotPlanner.Formats.Bags.Storage;

namespace RobotPlanner.Formats.Bags;

/// <summary>
/// Finds one robot's poses and battery samples in a ROS 2 bag. One pass surveys the topics, and a second replays those
/// that were chosen, so that memory does not grow with the bag.
/// </summary>
internal static class BagReader
{
    /// <summary>Surveys a bag and chooses what to replay. Null after an error.</summary>
    public static Recording? Open(Bag bag, BagOptions options, FaultList faults)
    {
        bag.Check(faults);
        options = options with { Frame = options.Frame.TrimStart('/') };
        var survey = BagSurvey.Of(bag, faults);
        if (faults.HasErrors || Choose(survey, options, faults) is not var (poses, batteryTopic))
        {
            return null;
        }

        var battery = survey.Batteries[batteryTopic];
        var usesStamps = poses.Timing.SharesClockWith(battery.Timing);
        return new Recording(
            poses.Describe(options.Frame) + (usesStamps ? "" : ", timed by arrival since the stamps do not agree"),
            Fault.Quote(batteryTopic),
            battery.Survey,
            sink => bag.Read(Route(poses, batteryTopic, options.Frame, usesStamps, sink), faults));
    }

    private static (PoseSource Poses, string Battery)? Choose(BagSurvey survey, BagOptions options, FaultList faults)
    {
        var poses = PoseSource.Rank(survey, options);
        var batteries = survey.Batteries
            .Where(entry => entry.Value.Timing.Count > 0 && PoseSource.IsNamed(entry.Key, options.BatteryTopic))
            .OrderByDescending(entry => entry.Value.Survey.HasCurrent)
            .ThenByDescending(entry => entry.Value.Survey.HasCharge || entry.Value.Survey.HasPercent)
            .ThenByDescending(entry => entry.Value.Timing.Count)
            .Select(entry => entry.Key).ToArray();
        if (poses.Length == 0)
        {
            faults.Error(default, ExplainNoPoses(survey, options));
        }

        if (batteries.Length == 0)
        {
            var named = options.BatteryTopic is { } topic ? $" on {Fault.Quote(topic)}" : "";
            faults.Error(default, $"found no {Decoders.Battery} messages{named}; {ListTopics(survey, "batt")}");
        }

        var robots = poses.Select(source => source.Robot).Intersect(batteries.Select(PoseSource.RobotOf))
            .Where(robot => robot.Length > 0).ToArray();
        if (robots.Length > 1)
        {
            faults.Error(default, $"it has several robots, {Phrases.List(robots)}; choose one by its --battery-topic");
        }

        if (faults.HasErrors)
        {
            return null;
        }

        // A pose must not be paired with another robot's battery.
        bool IsOthers(string robot) => robots is [var chosen] && robot.Length > 0 && robot != chosen;
        var pose = poses.First(source => !IsOthers(source.Robot));
        var own = batteries.Where(topic => !IsOthers(PoseSource.RobotOf(topic))).ToArray();
        if (own is [var first, _, ..])
        {
            faults.Warn(default, $"of the batteries {Phrases.List(own)}, only {Fault.Quote(first)} is counted; "
                + "--battery-topic chooses another");
        }

        if (robots.Length == 0 && pose.Robot.Length > 0 && poses.Any(other => other.Robot != pose.Robot))
        {
            faults.Warn(default, $"the poses of {Fault.Quote(pose.Robot)} are taken, though there are others; "
                + "--pose-topic or --base-frame chooses another");
        }

        return (pose, own[0]);
    }

    private static string ExplainNoPoses(BagSurvey survey, BagOptions options)
    {
        var links = survey.Links.Values.Select(link => link.Latest).ToArray();
        var roots = survey.Poses.Values.Select(source => source.Latest.Frame).Concat(links.Select(link => link.Frame))
            .Except(links.Select(link => link.Child)).Where(frame => frame.Length > 0).ToArray();
        var wanted = $"found no poses{(options.PoseTopic is { } topic ? $" on {Fault.Quote(topic)}" : "")}"
            + $"{(options.BaseFrame is { } frame ? $" of {Fault.Quote(frame)}" : "")} in {Fault.Quote(options.Frame)}";
        var hasFrame = roots.Contains(options.Frame) || links.Any(link => link.Child == options.Frame);
        return roots.Length > 0 && !hasFrame
            ? $"{wanted}, only in {Phrases.List(roots)}; record /tf too, or say with --frame which is the roadmap's"
            : $"{wanted}; name the robot's with --pose-topic or --base-frame; {ListTopics(survey, "pose")}";
    }

    private static string ListTopics(BagSurvey survey, string likely) => survey.Topics.Count == 0
        ? "the bag is empty"
        : "the bag has " + Phrases.List(
            [.. survey.Topics.OrderByDescending(topic => topic.Contains(likely, StringComparison.OrdinalIgnoreCase))]);

    /// <summary>Sends the chosen topics to a sink. Each pose is placed by the latest transforms before it.</summary>
    private static TopicChooser Route(
        PoseSource poses, string batteryTopic, string target, bool usesStamps, ITelemetrySink sink)
    {
        var tree = new FrameTree();
        void Place(double logTime, double stamp, string frame, RigidMotion pose)
        {
            if (tree.Find(frame is "" ? target : frame, target)?.Apply(pose) is { Origin.IsInRange: true } placed)
            {
                sink.Add(new Fix(usesStamps ? stamp : logTime, placed.Origin, placed.Yaw));
            }
        }

        // The survey has reported the messages that cannot be decoded.
        var decoders = new Decoders();
        return topic =>
            topic.Type == Decoders.Battery && topic.Name == batteryTopic
                ? decoders.OfBattery(
                    topic, (logTime, sample) => sink.Add(usesStamps ? sample : sample with { Time = logTime }))
            : topic.Type == Decoders.Transforms && poses.TransformTopics.Contains(topic.Name)
                ? decoders.OfPoses(topic, (logTime, link) =>
                {
                    tree.Add(link);
                    if (link.Child == poses.MovingFrame && topic.Name == poses.Topic)
                    {
                        Place(logTime, link.Stamp, poses.Frame, RigidMotion.Identity);
                    }
                })
            : Decoders.HasChildFrame(topic.Type) is not null && topic.Name == poses.Topic
                ? decoders.OfPoses(topic, (logTime, pose) => Place(logTime, pose.Stamp, pose.Frame, pose.Pose))
            : null;
    }
}
