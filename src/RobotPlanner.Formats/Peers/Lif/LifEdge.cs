using System.Numerics;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers.Lif;

/// <summary>
/// Applies what an edge says for the vehicle types in question, and warns of what an arc cannot hold.
/// </summary>
/// <param name="name">The edge's name in warnings.</param>
/// <param name="properties">Its entries for those types. Where they differ, the most cautious one holds.</param>
/// <param name="draft">Takes the warnings.</param>
internal sealed class LifEdge(string name, YamlNode[] properties, RoadmapDraft draft)
{
    // Radians. It lets 3.14 pass for a half turn.
    private const double AngleTolerance = 0.02;

    // A trajectory may miss its nodes by so many metres.
    private const double MaxGap = 0.05;

    private static readonly string[] Applied =
    [
        .. VehicleFilter.TypeKeys, "vehicleOrientation", "mobileRobotOrientations", "orientationType", "maxSpeed",
        "maximumSpeed", "loadRestriction", "trajectory", "physicalLineGuidedProperty",
    ];

    public Arc ApplyTo(Arc arc)
    {
        foreach (var entry in properties)
        {
            draft.NotApplied(entry.Except(Applied).Where(item => !AllowsAll(item)), "edges", name);
            draft.NotApplied(entry["physicalLineGuidedProperty"].Except("length"), "edges", name);
        }

        arc = WithCurve(arc);
        var lengths = properties.Select(entry => entry["physicalLineGuidedProperty"].Optional("length")?.Number());
        return arc with
        {
            Length = lengths.Max() is > 0 and var length ? length : null,
            IsReverse = IsReverse(arc),
            SpeedLimit = properties.Min(
                entry => draft.SpeedLimit(entry.Optional("maxSpeed") ?? entry.Optional("maximumSpeed"), name)),
        };
    }

    private static bool AllowsAll(YamlEntry entry) => entry.Key.Text switch
    {
        "rotationAllowed" or "reentryAllowed" => entry.Value.Text == "true",
        "rotationAtStartNodeAllowed" or "rotationAtEndNodeAllowed" => entry.Value.Text == "BOTH",
        "reachOrientationBeforeEntering" => entry.Value.Text == "false",
        _ => false,
    };

    private Arc WithCurve(Arc arc)
    {
        var (from, to) = (draft[arc.From], draft[arc.To]);
        var curves = properties
            .Select(entry => entry.Optional("trajectory") is { } trajectory
                ? arc with { Shape = Curves.Shape(from, Line(trajectory, from, to), to, trajectory) }
                : arc)
            .Distinct().ToList();
        if (curves.Count > 1)
        {
            draft.Remark(
                properties[0], "took the longest of the vehicle types' different trajectories, on edges", name);
        }

        return curves.DefaultIfEmpty(arc).MaxBy(curve => curve.LengthBetween(from, to));
    }

    /// <summary>
    /// Points along a trajectory. A broken one gives its control polygon, which no curve on it exceeds.
    /// </summary>
    private IEnumerable<Complex> Line(YamlNode trajectory, Waypoint from, Waypoint to)
    {
        var points = Array.ConvertAll(trajectory.List("controlPoints"), point =>
            (Place: new Complex(point.Number("x"), point.Number("y")), point.Optional("weight")?.Number() ?? 1));
        var knots = Array.ConvertAll(trajectory.List("knotVector"), knot => knot.Number());
        var curve = Nurbs.Create(trajectory.Optional("degree")?.Number() ?? 1, knots, points);
        if (curve is null || (points[0].Place - from.InPlane()).Magnitude > MaxGap
            || (points[^1].Place - to.InPlane()).Magnitude > MaxGap)
        {
            draft.Remark(trajectory, "trajectories that are no valid curve from node to node, on edges", name);
        }

        return curve?.Samples() ?? points.Select(point => point.Place);
    }

    private bool IsReverse(Arc arc)
    {
        // An entry that states no orientation allows any.
        var allowed = properties.Select(entry => Orientations(entry, arc)).Where(angles => angles.Count > 0).ToList();
        bool AllMayFace(double way) => allowed.TrueForAll(
            angles => angles.Exists(angle => Math.Abs(Math.IEEERemainder(angle - way, Math.Tau)) < AngleTolerance));

        if (!AllMayFace(0) && !AllMayFace(Math.PI))
        {
            draft.Remark(properties[0], "a vehicle orientation that is neither forwards nor backwards for every "
                + "vehicle type is not applied, and only kept as metadata, on edges", name);
        }

        return !AllMayFace(0) && AllMayFace(Math.PI);
    }

    /// <summary>The angles that a vehicle may keep to its direction of travel; NaN where it would vary.</summary>
    private List<double> Orientations(YamlNode entry, Arc arc)
    {
        var travel = entry["orientationType"]?.Text != "GLOBAL" ? 0
            : arc.Shape.IsEmpty ? (draft[arc.To].InPlane() - draft[arc.From].InPlane()).Phase
            : double.NaN;
        return [.. entry.List("mobileRobotOrientations").Append(entry.Optional("vehicleOrientation")).OfType<YamlNode>()
            .Select(angle => angle.TryNumber(out var radians) ? radians - travel : double.NaN)];
    }
}
