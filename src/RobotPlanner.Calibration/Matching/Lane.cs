using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Calibration.Matching;

/// <summary>An arc whose ends have positions, so that a track can be laid against it.</summary>
internal sealed class Lane
{
    /// <summary>The metres within which two points of a roadmap are one place.</summary>
    public const double SamePlace = 0.05;

    // A robot's frame may be this far above or below the floor that it drives on.
    private const double HeightSlack = 1;

    private readonly bool isVertical;

    public Lane(Roadmap roadmap, int index, ArcGeometry geometry)
    {
        Index = index;
        Arc = roadmap.Arcs[index];
        Geometry = geometry;
        isVertical = geometry.Points.All(point => point.PlanDistanceTo(Start) < SamePlace);

        // A road that is longer than the line drawn for it can stray this far from that line.
        var stated = Math.Max(Arc.Length ?? 0, Length);
        Bulge = isVertical ? 0 : Math.Min(Length, Math.Sqrt((stated * stated) - (Length * Length)) / 2);
    }

    /// <summary>The arc's index in the roadmap.</summary>
    public int Index { get; }

    public Arc Arc { get; }

    public ArcGeometry Geometry { get; }

    public double Length => Geometry.Length;

    public Position Start => Geometry.Points[0];

    public Position End => Geometry.Points[^1];

    /// <summary>How far the real lane may lie from its geometry, judging by its stated length.</summary>
    public double Bulge { get; }

    /// <summary>Whether its ends are one place, so that no track can show it being driven.</summary>
    public bool IsPoint => Length < SamePlace;

    /// <summary>The distance between two points, in which a small difference in height does not count.</summary>
    public static double Distance(Position a, Position b, bool withHeight) =>
        double.Hypot(a.PlanDistanceTo(b), withHeight ? Math.Max(0, Math.Abs(a.Z - b.Z) - HeightSlack) : 0);

    /// <summary>The metres along the lane to its point nearest to a position, and the metres from there.</summary>
    public (double Along, double Offset) Project(Position position, bool withHeight)
    {
        var fraction = isVertical && !IsPoint
            ? Math.Clamp((position.Z - Start.Z) / (End.Z - Start.Z), 0, 1)
            : Geometry.Nearest(position);
        return (fraction * Length, Distance(position, Geometry.At(fraction), withHeight));
    }
}
