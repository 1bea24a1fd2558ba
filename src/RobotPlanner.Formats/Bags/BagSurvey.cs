using RobotPlanner.Core.Telemetry;
using RobotPlanner.Formats.Bags.Storage;

namespace RobotPlanner.Formats.Bags;

/// <summary>What a first pass through a bag finds: the sources of poses, transforms and battery samples.</summary>
internal sealed class BagSurvey
{
    private readonly Decoders decoders = new();

    private BagSurvey()
    {
    }

    /// <summary>The names of all topics.</summary>
    public SortedSet<string> Topics { get; } = new(StringComparer.Ordinal);

    /// <summary>The topics that carry poses.</summary>
    public Dictionary<string, Source> Poses { get; } = [];

    /// <summary>The transforms of each TF topic, by their child frame.</summary>
    public Dictionary<(string Topic, string Child), Source> Links { get; } = [];

    public Dictionary<string, (BatterySurvey Survey, Timing Timing)> Batteries { get; } = [];

    public static BagSurvey Of(Bag bag, FaultList faults)
    {
        var survey = new BagSurvey();
        bag.Read(survey.Choose, faults);
        survey.decoders.ReportFailures(faults);
        return survey;
    }

    private static void Note<TKey>(Dictionary<TKey, Source> sources, TKey key, double logTime, Stamped pose)
        where TKey : notnull
    {
        if (!sources.TryGetValue(key, out var source) && sources.Count < FrameTree.MaxFrames)
        {
            sources[key] = source = new Source();
        }

        source?.Latest = pose;
        source?.Timing.Add(pose.Stamp, logTime);
    }

    private MessageHandler? Choose(BagTopic topic)
    {
        if (Topics.Count >= FrameTree.MaxFrames && !Topics.Contains(topic.Name))
        {
            throw new IOException($"it has more than {FrameTree.MaxFrames} topics");
        }

        Topics.Add(topic.Name);
        if (topic.Type == Decoders.Battery)
        {
            Batteries.TryAdd(topic.Name, (new BatterySurvey(), new Timing()));
            var (survey, timing) = Batteries[topic.Name];
            return decoders.OfBattery(topic, (logTime, sample) =>
            {
                survey.Add(sample);
                timing.Add(sample.Time, logTime);
            });
        }

        return topic.Type == Decoders.Transforms
            ? decoders.OfPoses(topic, (logTime, link) => Note(Links, (topic.Name, link.Child), logTime, link))
            : Decoders.HasChildFrame(topic.Type) is not null
            ? decoders.OfPoses(topic, (logTime, pose) => Note(Poses, topic.Name, logTime, pose))
            : null;
    }

    /// <summary>A series of poses or of transforms.</summary>
    internal sealed class Source
    {
        public Stamped Latest { get; set; }

        public Timing Timing { get; } = new();
    }
}
