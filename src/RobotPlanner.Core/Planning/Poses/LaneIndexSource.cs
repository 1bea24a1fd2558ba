using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Poses;

/// <summary>Builds a roadmap's index when first asked, or takes over an earlier revision's. Thread-safe.</summary>
internal sealed class LaneIndexSource
{
    private readonly Lazy<LaneIndex> index;
    private volatile LaneIndex? latest;

    public LaneIndexSource(Roadmap roadmap, LaneIndexSource? earlier = null)
    {
        // Holding the earlier index, and not its source, lets old revisions be collected.
        latest = earlier?.latest;
        index = new(() => latest = latest is { } held && held.Fits(roadmap) ? held : new LaneIndex(roadmap));
    }

    public LaneIndex Index => index.Value;
}
