using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Paths;

/// <summary>Replaces the corners of a path with arcs of circles.</summary>
internal static class CornerRounding
{
    // A turn is drawn in straight steps of about this angle. A gentler turn is left as it is, and so is a turn on the
    // spot, which comes as close as this to a half circle.
    private const double StepAngle = Math.PI / 36;

    // A curve that meets a wall is tried again at half the radius, down to a sixteenth.
    private const int Attempts = 5;

    /// <summary>Rounds every corner that may be, with the greatest radius up to a limit that fits there.</summary>
    public static List<Corner> Round(List<Corner> corners, double radius, IObstacleMap? obstacles)
    {
        List<Corner> rounded = [corners[0]];
        for (var i = 1; i < corners.Count; i++)
        {
            var before = corners[i - 1];
            var corner = corners[i];
            if (i + 1 == corners.Count || corner.IsFixed || before.IsReverse != corner.IsReverse
                || FindCurve(before.Position, corner, corners[i + 1].Position, radius, obstacles) is not { } curve)
            {
                rounded.Add(corner);
                continue;
            }

            // Two curves may meet halfway along the line between their corners.
            if (curve[0].DistanceTo(rounded[^1].Position) <= Spot.SamePlace && !rounded[^1].IsWaypoint
                && !rounded[^1].IsFixed)
            {
                rounded.RemoveAt(rounded.Count - 1);
            }

            var slower = Enumerable.Min([before.SpeedLimit, corner.SpeedLimit]);
            rounded.AddRange(curve.Select((point, step) => corner with
            {
                Position = point,
                IsWaypoint = corner.IsWaypoint && step == curve.Length / 2,
                SpeedLimit = step == curve.Length - 1 ? corner.SpeedLimit : slower,
            }));
        }

        return rounded;
    }

    private static Position[]? FindCurve(
        Position before, Corner corner, Position after, double radius, IObstacleMap? obstacles)
    {
        var at = corner.Position;
        var (lengthIn, lengthOut) = (before.PlanDistanceTo(at), at.PlanDistanceTo(after));
        var cosine = (((at.X - before.X) * (after.X - at.X)) + ((at.Y - before.Y) * (after.Y - at.Y)))
            / (lengthIn * lengthOut);
        var turn = Math.Acos(Math.Clamp(cosine, -1, 1));
        var meetsLift = lengthIn <= Math.Abs(at.Z - before.Z) || lengthOut <= Math.Abs(after.Z - at.Z);
        if (meetsLift || turn is not (> StepAngle and < Math.PI - StepAngle))
        {
            return null;
        }

        // The curve leaves the line this far before the corner, and leaves half of each line to the next corner.
        var setback = Math.Min(radius * Math.Tan(turn / 2), Math.Min(lengthIn, lengthOut) / 2);
        for (var attempt = 0; attempt < Attempts; attempt++, setback /= 2)
        {
            var start = at.Towards(before, setback / lengthIn);
            var curve = Circle(start, at, at.Towards(after, setback / lengthOut), turn);
            var steps = curve.Zip(curve.Skip(1));
            if (steps.Any(step => step.First.PlanDistanceTo(step.Second) <= Spot.SamePlace))
            {
                return null;
            }

            if (!steps.Any(step => obstacles?.Blocks(step.First, step.Second, corner.Floor) == true))
            {
                return curve;
            }
        }

        return null;
    }

    /// <summary>An odd number of points on the circle that touches both lines, as a rational Bézier curve.</summary>
    private static Position[] Circle(Position start, Position corner, Position end, double turn)
    {
        var points = new Position[(2 * (int)Math.Ceiling(turn / (2 * StepAngle))) + 1];
        for (var i = 0; i < points.Length; i++)
        {
            var t = (double)i / (points.Length - 1);
            var endsWeight = ((1 - t) * (1 - t)) + (t * t);
            var cornerWeight = 2 * t * (1 - t) * Math.Cos(turn / 2);
            var onChord = start.Towards(end, t * t / endsWeight);
            points[i] = onChord.Towards(corner, cornerWeight / (endsWeight + cornerWeight));
        }

        return points;
    }
}
