using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Poses;

/// <summary>Takes over an earlier revision's index if it fits, or else builds one when asked. Thread-safe.</summary>
internal sealed class LaneIndexSource
{
    private readonly Lazy<LaneIndex> index;

    public LaneIndexSource(Roadmap roadmap, LaneIndexSource? earlier = null) =>
        index = earlier?.index is { IsValueCreated: true } built && built.Value.Fits(roadmap)
            ? built
            : new(() => new LaneIndex(roadmap));

    public LaneIndex Index => index.Value;
}
