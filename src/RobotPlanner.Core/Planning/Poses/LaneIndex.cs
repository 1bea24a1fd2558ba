using System.Collections.Immutable;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Poses;

/// <summary>
/// Where a roadmap's lanes and waypoints are. A lane is a line between two waypoints, whatever arcs run on it, so the
/// index outlives closures and new prices. Immutable and thread-safe.
/// </summary>
internal sealed class LaneIndex
{
    // The drawings of two floors seldom put a lift shaft at quite the same coordinates.
    private const double LiftWidth = 1;

    private readonly ImmutableArray<Waypoint> waypoints;
    private readonly (int From, int To, ImmutableArray<(double X, double Y)> Shape)[] arcLines;
    private readonly Position[] positions;
    private readonly List<Piece> pieces = [];
    private readonly BoxTree tree;

    public LaneIndex(Roadmap roadmap)
    {
        waypoints = roadmap.Waypoints;
        arcLines = [.. roadmap.Arcs.Select(arc => (arc.From, arc.To, arc.Shape))];
        positions = [.. waypoints.Select(waypoint => waypoint.Position ?? default)];
        Levels = new Levels(waypoints);
        var lastJoinedTo = new int[waypoints.Length];
        Array.Fill(lastJoinedTo, -1);
        for (var a = 0; a < waypoints.Length; a++)
        {
            if (waypoints[a].Position is not null)
            {
                pieces.Add(new Piece(a, a));
                AddStraightLanes(a, roadmap.ArcsFrom(a), lastJoinedTo);
                AddStraightLanes(a, roadmap.ArcsInto(a), lastJoinedTo);
            }
        }

        AddCurvedLanes(roadmap);
        tree = new BoxTree(pieces.Count, BoxOf);
    }

    /// <summary>The floors and heights of the waypoints.</summary>
    public Levels Levels { get; }

    /// <summary>Whether a roadmap has the very lanes that were indexed.</summary>
    public bool Fits(Roadmap roadmap)
    {
        var fits = roadmap.Waypoints == waypoints && roadmap.Arcs.Length == arcLines.Length;
        for (var i = 0; fits && i < arcLines.Length; i++)
        {
            ref readonly var arc = ref roadmap.Arcs.ItemRef(i);
            fits = (arc.From, arc.To, arc.Shape) == arcLines[i];
        }

        return fits;
    }

    /// <summary>The spot of each waypoint and of each straight piece of a lane, the nearest first.</summary>
    public IEnumerable<Spot> SpotsNear(Position point) =>
        tree.ByDistance(point.X, point.Y, piece => DistanceOf(piece, point))
            .Select(found => SpotOn(found.Item, point, found.Distance));

    /// <summary>The arcs of a spot's lane in both directions, open or not; none for a waypoint on its own.</summary>
    public List<int> ArcsOn(Spot spot, Roadmap roadmap)
    {
        List<int> arcs = [];
        if (spot.A != spot.B)
        {
            var shape = pieces[spot.Piece].Curve is { } curve ? arcLines[curve.Arc].Shape : [];
            Add(spot.A, spot.B, shape);
            Add(spot.B, spot.A, shape.IsEmpty ? shape : [.. shape.Reverse()]);
        }

        return arcs;

        void Add(int from, int to, ImmutableArray<(double X, double Y)> shape)
        {
            // Reading the shorter list keeps a hub with many arcs cheap.
            var leavesFewer = roadmap.ArcsFrom(from).Length <= roadmap.ArcsInto(to).Length;
            foreach (var arc in leavesFewer ? roadmap.ArcsFrom(from) : roadmap.ArcsInto(to))
            {
                var line = arcLines[arc];
                if (line.From == from && line.To == to && line.Shape.AsSpan().SequenceEqual(shape.AsSpan()))
                {
                    arcs.Add(arc);
                }
            }
        }
    }

    /// <summary>Whether a straight line meets a spot's piece of lane anywhere but at the line's own ends.</summary>
    public bool IsCrossed(Spot spot, Position from, Position to)
    {
        var (start, end) = EndsOf(spot.Piece);
        var (before, after) = (Side(start, end, from), Side(start, end, to));
        if (before * after >= 0)
        {
            return false;
        }

        var meeting = from.Towards(to, before / (before - after));
        return DistanceOf(spot.Piece, meeting) <= Spot.SamePlace
            && Math.Min(meeting.PlanDistanceTo(from), meeting.PlanDistanceTo(to)) > Spot.SamePlace;

        static double Side(Position a, Position b, Position point) =>
            ((b.X - a.X) * (point.Y - a.Y)) - ((b.Y - a.Y) * (point.X - a.X));
    }

    private void AddStraightLanes(int a, ReadOnlySpan<int> arcs, int[] lastJoinedTo)
    {
        foreach (var arc in arcs)
        {
            var (from, to, shape) = arcLines[arc];
            var b = from == a ? to : from;
            if (shape.IsEmpty && b > a && lastJoinedTo[b] != a && waypoints[b].Position is not null
                && CanBeJoinedMidway(a, b, positions[a].PlanDistanceTo(positions[b])))
            {
                lastJoinedTo[b] = a;
                pieces.Add(new Piece(a, b));
            }
        }
    }

    /// <summary>Adds each direction of a curved lane on its own, which gives equally near spots.</summary>
    private void AddCurvedLanes(Roadmap roadmap)
    {
        for (var arc = 0; arc < arcLines.Length; arc++)
        {
            var (from, to, shape) = arcLines[arc];
            if (!shape.IsEmpty && from != to && roadmap.Geometry(arc) is { Points: var points } line
                && CanBeJoinedMidway(from, to, points.Zip(points.Skip(1), (a, b) => a.PlanDistanceTo(b)).Sum()))
            {
                var curve = new Curve(arc, line);
                pieces.AddRange(Enumerable.Range(0, points.Length - 1).Select(i => new Piece(from, to, curve, i)));
            }
        }
    }

    /// <summary>False for lifts and coincident waypoints, which are joined at their ends only.</summary>
    private bool CanBeJoinedMidway(int a, int b, double planLength) => planLength > Math.Max(
        Math.Abs(positions[a].Z - positions[b].Z),
        waypoints[a].Floor == waypoints[b].Floor ? Spot.SamePlace : LiftWidth);

    private (Position Start, Position End) EndsOf(int number)
    {
        var piece = pieces[number];
        return piece.Curve is { Line.Points: var points }
            ? (points[piece.FirstPoint], points[piece.FirstPoint + 1])
            : (positions[piece.A], positions[piece.B]);
    }

    private BoxTree.Box BoxOf(int piece)
    {
        var (a, b) = EndsOf(piece);
        return new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Max(a.X, b.X), Math.Max(a.Y, b.Y));
    }

    private double DistanceOf(int piece, Position point)
    {
        var (start, end) = EndsOf(piece);
        return start.Towards(end, point.ProjectOnto(start, end)).PlanDistanceTo(point);
    }

    private Spot SpotOn(int number, Position point, double distance)
    {
        var piece = pieces[number];
        var (start, end) = EndsOf(number);
        var along = point.ProjectOnto(start, end);
        var foot = start.Towards(end, along);
        var fraction = piece.Curve?.Line.FractionAt(piece.FirstPoint, along) ?? along;
        var nearerEnd = fraction <= 0.5 ? piece.A : piece.B;
        if (foot.DistanceTo(positions[nearerEnd]) <= Spot.SamePlace)
        {
            fraction = nearerEnd == piece.A ? 0 : 1;
            foot = positions[nearerEnd];
        }

        return new Spot(piece.A, piece.B, fraction, foot, waypoints[nearerEnd].Floor, distance, number);
    }

    /// <summary>A waypoint, a whole straight lane, or the part of a curve between two of its points.</summary>
    private readonly record struct Piece(int A, int B, Curve? Curve = null, int FirstPoint = 0);

    private sealed record Curve(int Arc, ArcGeometry Line);
}
