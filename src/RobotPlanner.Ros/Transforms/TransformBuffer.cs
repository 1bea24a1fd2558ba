using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>The tree of coordinate frames over the last seconds. Its memory is bounded. Thread safe.</summary>
internal sealed class TransformBuffer
{
    /// <summary>The most frames kept. Past it, a new one replaces the moving frame heard of longest ago.</summary>
    public const int MostFrames = 1000;

    public const int LongestName = 256;

    private readonly Lock gate = new();
    private readonly Dictionary<string, FrameLink> links = [];

    /// <summary>Whether two names mean one frame. ROS 1 wrote them with a leading slash, which tf2 drops.</summary>
    public static bool AreSame(string frame, string other) => Bare(frame) == Bare(other);

    /// <summary>Keeps a transform, or returns why it cannot.</summary>
    public string? Add(TransformStampedMsg message, bool isStatic)
    {
        var (child, parent) = (Bare(message.ChildFrameId), Bare(message.Header.FrameId));
        string Dropped(string cause) => $"dropped the transform from {Quote(child)} to {Quote(parent)}: {cause}";
        if (child == parent || child.Length is 0 or > LongestName || parent.Length is 0 or > LongestName)
        {
            return Dropped($"it needs two different frames, with names of 1 to {LongestName} characters");
        }

        if (RigidTransform.From(message.Transform) is not { } transform)
        {
            return Dropped("it is not finite, or its rotation is all zeros");
        }

        lock (gate)
        {
            if (!links.TryGetValue(child, out var link) && !MakeRoom())
            {
                return Dropped($"{MostFrames} static frames are known already");
            }

            if (link is null || link.Parent != parent || link.IsStatic != isStatic)
            {
                links[child] = link = new(parent, isStatic);
            }

            link.Add(message.Header.Stamp.ToTimeSpan(), transform);
            return null;
        }
    }

    /// <summary>The transform that takes poses from <paramref name="source"/> to <paramref name="target"/>.</summary>
    /// <param name="target">The frame to go to.</param>
    /// <param name="source">The frame to come from.</param>
    /// <param name="at">The time for which it is wanted.</param>
    /// <param name="maxAge">How far that time may lie beyond what is known of each moving link.</param>
    /// <exception cref="TransformException">It is missing or stale.</exception>
    public RigidTransform Lookup(string target, string source, TimeSpan at, TimeSpan maxAge)
    {
        (target, source) = (Bare(target), Bare(source));
        TransformException Refusal(string cause) =>
            new($"no transform from frame {Quote(source)} to frame {Quote(target)}: {cause}");

        RigidTransform Climb(List<string> frames, string ancestor)
        {
            var total = RigidTransform.Identity;
            foreach (var frame in frames.TakeWhile(frame => frame != ancestor))
            {
                var link = links[frame];
                total = Staleness(link, at, maxAge) is { } cause
                    ? throw Refusal($"that from {Quote(frame)} to {Quote(link.Parent)} {cause}")
                    : link.At(at) * total;
            }

            return total;
        }

        lock (gate)
        {
            var (up, down) = (Ancestry(source), Ancestry(target));
            if (up.Find(down.Contains) is { } common)
            {
                return Climb(down, common).Inverse() * Climb(up, common);
            }

            throw Refusal(Array.Find([source, target], frame => !IsKnown(frame)) is { } unknown
                ? $"TF has not heard of {Quote(unknown)}"
                : $"they are in separate trees, under {Quote(up[^1])} and {Quote(down[^1])}");
        }
    }

    private static string Bare(string frame) => frame.TrimStart('/');

    private static string Quote(string frame) => $"'{string.Concat(frame.Take(LongestName).Select(Printable))}'";

    private static char Printable(char letter) => char.IsControl(letter) ? '\uFFFD' : letter;

    private static string? Staleness(FrameLink link, TimeSpan at, TimeSpan maxAge)
    {
        var (age, lead) = (at - link.Newest, link.Oldest - at);
        var gap = age > lead ? age : lead;
        if (link.IsStatic || gap <= maxAge)
        {
            return null;
        }

        var hint = gap > TimeSpan.FromDays(365) ? "; check that use_sim_time is the same on every node" : "";
        return age > lead
            ? $"is stale: it is {age.TotalSeconds:0.###} s old, and the limit is {maxAge.TotalSeconds:0.###} s{hint}"
            : $"is known only from {lead.TotalSeconds:0.###} s after the time asked for{hint}";
    }

    /// <summary>A frame and those above it, up to the root or to where a faulty tree closes a loop.</summary>
    private List<string> Ancestry(string frame)
    {
        List<string> frames = [frame];
        while (links.TryGetValue(frames[^1], out var link) && !frames.Contains(link.Parent))
        {
            frames.Add(link.Parent);
        }

        return frames;
    }

    private bool IsKnown(string frame) => links.ContainsKey(frame) || links.Values.Any(link => link.Parent == frame);

    private bool MakeRoom() => links.Count < MostFrames
        || (links.Where(entry => !entry.Value.IsStatic).OrderBy(entry => entry.Value.Newest).FirstOrDefault().Key
            is { } idlest && links.Remove(idlest));
}
