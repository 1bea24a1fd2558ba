using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Editor.Editing;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Editor.Views;

/// <summary>What the page is told of a roadmap. Page/api.js has the same shapes as types.</summary>
internal static class SceneView
{
    private const int MaxFaults = 500;

    /// <summary>All that is drawn: the waypoints, the lanes, and what <c>check</c> finds.</summary>
    public static object Of(Document document, Backdrop? backdrop)
    {
        var roadmap = document.Roadmap;
        if (!roadmap.Waypoints.IsEmpty)
        {
            RoadmapCheck.Connections(document.Source, document.Faults);
            if (backdrop is not null)
            {
                RoadmapCheck.Walls(document.Source, backdrop.Map, backdrop.Floor, document.Faults);
            }
        }

        return new
        {
            roadmap.Settings.Unit,
            Heights = new[] { roadmap.Heights.Lower, roadmap.Heights.Upper },
            Waypoints = roadmap.Waypoints.Select(waypoint => new
            {
                waypoint.Id,
                waypoint.Position?.X,
                waypoint.Position?.Y,
                waypoint.Yaw,
                waypoint.Floor,
                Charger = OrNothing(waypoint.IsCharger),
            }),
            Lanes = document.Lanes.Select(lane => (lane.IsTwoWay, Arc: roadmap.Arcs[lane.Arc])).Select(lane => new
            {
                lane.Arc.From,
                lane.Arc.To,
                lane.Arc.Id,
                OneWay = OrNothing(!lane.IsTwoWay),
                Closed = OrNothing(lane.Arc.IsClosed),
                Shape = lane.Arc.Shape.IsEmpty ? null : lane.Arc.Shape.Select(point => new[] { point.X, point.Y }),
            }),
            Faults = Faults(document).Take(MaxFaults),
        };
    }

    /// <summary>One lane in full.</summary>
    public static object OfLane(Document document, int index)
    {
        var (roadmap, lane) = (document.Roadmap, document.LaneAt(index));
        var arc = roadmap.Arcs[lane.Arc];
        return new
        {
            Energy = Of(arc.Energy),
            arc.IsModelled,
            Length = roadmap.ArcLength(lane.Arc),
            Reverse = arc.IsReverse,
            arc.SpeedLimit,
            arc.Groups,
        };
    }

    public static object Of(FuzzyEnergy energy) =>
        new { Lower = energy.Lower.ToArray(), Upper = energy.Upper.ToArray() };

    // A flag that is false is left out, which keeps a large scene small.
    private static bool? OrNothing(bool flag) => flag ? true : null;

    /// <summary>Each warning, with the waypoint or the lane at whose place in the file it stands.</summary>
    private static IEnumerable<object> Faults(Document document)
    {
        var warnings = document.Faults.ToResult(document).Warnings;
        var waypoints = document.Source.Waypoints.Index().ToLookup(place => place.Item, place => (int?)place.Index);
        var lanes = document.Lanes.Index()
            .SelectMany(lane => Places(lane.Item.Entry), (lane, place) => (Index: (int?)lane.Index, place))
            .ToLookup(lane => lane.place, lane => lane.Index);
        var placed = warnings.Select(fault => (fault.Message, At: new TextPosition(fault.Line, fault.Column)));
        return placed.Select(fault => new
        {
            fault.Message,
            Waypoint = waypoints[fault.At].FirstOrDefault(),
            Lane = lanes[fault.At].FirstOrDefault(),
        });

        static TextPosition[] Places(YamlNode entry) => [entry.Position, (entry["energy"] ?? entry).Position];
    }
}
