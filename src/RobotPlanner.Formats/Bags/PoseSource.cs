using System.Text.RegularExpressions;

namespace RobotPlanner.Formats.Bags;

/// <summary>One way to get a robot's poses from a bag, in the roadmap's frame.</summary>
/// <param name="Topic">The topic of each new pose or transform.</param>
/// <param name="Timing">The timing of those.</param>
/// <param name="TransformTopics">The TF topics that lead into the roadmap's frame.</param>
/// <param name="Frame">The frame that is taken there: the robot's own, or the one that the poses are in.</param>
/// <param name="MovingFrame">For TF, the child frame whose every transform gives a pose; null for a pose topic.</param>
internal sealed partial record PoseSource(
    string Topic, Timing Timing, string[] TransformTopics, string Frame, string? MovingFrame)
{
    private const int MaxTransformTopics = 256;

    /// <summary>The namespace that marks it as one robot's among several; empty for none.</summary>
    public string Robot => RobotOf(Topic) is { Length: > 0 } robot ? robot : RobotOf(Frame);

    /// <summary>The first part of a name that has several.</summary>
    public static string RobotOf(string name) => name.TrimStart('/').Split('/') is [var first, _, ..] ? first : "";

    /// <summary>Whether a topic has the name that the user gave, if any, with or without its leading slash.</summary>
    public static bool IsNamed(string topic, string? name) =>
        name is null || topic.TrimStart('/') == name.TrimStart('/');

    /// <summary>
    /// The sources that the options allow, the best first. TF is what the robot itself steers by. After it come poses
    /// that are in the roadmap's frame already, and among equals the most frequent.
    /// </summary>
    public static PoseSource[] Rank(BagSurvey survey, BagOptions options)
    {
        var transformTopics = survey.Links.Keys.Select(key => key.Topic).Distinct().Take(MaxTransformTopics).ToArray();
        var trees = new Dictionary<string, (string[] Topics, FrameTree Tree)>();
        (string[] Topics, FrameTree Tree) TreeFor(string topic)
        {
            // A topic's frames are those of the TF topics in its own namespace, and in the ones around that.
            var topics = transformTopics.Where(tf => ('/' + topic.TrimStart('/'))
                .StartsWith(NamespaceOf(tf), StringComparison.Ordinal)).OrderBy(tf => NamespaceOf(tf).Length).ToArray();
            var key = string.Join('\n', topics);
            return trees.TryGetValue(key, out var known) ? known : trees[key] = (topics, Grow(survey, topics));
        }

        var fromTransforms =
            from topic in transformTopics
            where !IsStatic(topic) && IsNamed(topic, options.PoseTopic)
            let frames = TreeFor(topic)
            from frame in survey.Links.Keys.Where(key => frames.Topics.Contains(key.Topic)).Select(key => key.Child)
            where options.BaseFrame is { } named ? frame == named.TrimStart('/') : BaseFrameName().IsMatch(frame)
            where frames.Tree.Find(frame, options.Frame) is not null
            let moving = frames.Tree.Lineage(frame).TakeWhile(above => above != options.Frame)
                .FirstOrDefault(child => survey.Links.GetValueOrDefault((topic, child))?.Timing.Count > 1)
            where moving is not null
            orderby frame.Length
            select new PoseSource(topic, survey.Links[(topic, moving)].Timing, frames.Topics, frame, moving);
        var fromPoses =
            from entry in survey.Poses
            where options.PoseTopic is null
                ? options.BaseFrame is null && entry.Value.Timing.Count > 1 && !OtherThanRobot().IsMatch(entry.Key)
                : IsNamed(entry.Key, options.PoseTopic)
            let frame = entry.Value.Latest.Frame is "" ? options.Frame : entry.Value.Latest.Frame
            let frames = TreeFor(entry.Key)
            where frames.Tree.Find(frame, options.Frame) is not null
            orderby frame != options.Frame, entry.Value.Timing.Count descending
            select new PoseSource(entry.Key, entry.Value.Timing, frames.Topics, frame, null);
        return [.. fromTransforms, .. fromPoses];
    }

    /// <summary>Says which poses these are, and how they get into the roadmap's frame.</summary>
    public string Describe(string target) =>
        MovingFrame is not null ? $"{Fault.Quote(Topic)}, {Fault.Quote(Frame)} in {Fault.Quote(target)}"
        : Frame == target ? $"{Fault.Quote(Topic)}, in {Fault.Quote(target)}"
        : $"{Fault.Quote(Topic)}, from {Fault.Quote(Frame)} through TF into {Fault.Quote(target)}";

    private static bool IsStatic(string topic) => topic.EndsWith("_static", StringComparison.Ordinal);

    private static string NamespaceOf(string topic) =>
        ('/' + topic.TrimStart('/')) is var name ? name[..(name.LastIndexOf('/') + 1)] : "";

    private static FrameTree Grow(BagSurvey survey, string[] topics)
    {
        var tree = new FrameTree();
        foreach (var link in topics.SelectMany(topic => survey.Links.Where(link => link.Key.Topic == topic)))
        {
            tree.Add(link.Value.Latest);
        }

        return tree;
    }

    [GeneratedRegex(@"(^|/)base_(link|footprint)\z")]
    private static partial Regex BaseFrameName();

    [GeneratedRegex("goal|initial|target|setpoint|dock|staging|lookahead|carrot", RegexOptions.IgnoreCase)]
    private static partial Regex OtherThanRobot();
}
