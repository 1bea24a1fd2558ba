using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Live;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Reporting;

/// <summary>Makes the message of <c>~/status</c>.</summary>
internal static class StatusReport
{
    public static RoadmapStatusMsg Of(LiveSnapshot snapshot, TimeMsg stamp, TimeMsg started)
    {
        var roadmap = snapshot.Roadmap;
        var file = snapshot.File;
        var overrides = snapshot.Overrides;
        var closed = Enumerable.Range(0, roadmap.Arcs.Length).Where(arc => roadmap.Arcs.ItemRef(arc).IsClosed).ToList();
        var reopened = overrides.Closures.Resolve(file).Keys
            .Where(arc => file.Arcs[arc].IsClosed && !roadmap.Arcs[arc].IsClosed);
        var repriced = overrides.Prices.Resolve(file).Keys.Order().ToList();
        return new()
        {
            Header = new() { Stamp = stamp, FrameId = roadmap.Settings.Frame },
            Revision = snapshot.Revision,
            LoadedRevision = snapshot.LoadedRevision,
            Started = started,
            Source = snapshot.Source,
            Unit = roadmap.Settings.Unit,
            WaypointCount = (uint)roadmap.Waypoints.Length,
            ArcCount = (uint)roadmap.Arcs.Length,
            ClosedArcs = [.. closed.Select(roadmap.ArcName)],
            ClosedArcEnds = [.. closed.Select(roadmap.ArcEnds)],
            ReopenedArcs = [.. reopened.Order().Select(roadmap.ArcEnds)],
            RepricedArcs = [.. repriced.Select(roadmap.ArcEnds)],
            RepricedEnergies = [.. repriced.Select(arc => roadmap.Arcs[arc].Energy.ToMessage())],
            UnmatchedUpdates = [.. overrides.Unmatched(file)],
            Error = snapshot.LoadError,
        };
    }
}
