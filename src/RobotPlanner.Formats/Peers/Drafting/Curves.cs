using System.Collections.Immutable;
using System.Numerics;
using RobotPlanner.Core.Generation;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers;

/// <summary>Turns a line of many points into the shape of an arc.</summary>
internal static class Curves
{
    private const int MaxPoints = 100_000;
    private const double Tolerance = 0.001;

    // Below this depth a stretch is split in the middle, so that no line takes quadratic time.
    private const int MaxDepth = 48;

    public static Complex InPlane(this Waypoint waypoint) =>
        waypoint.Position is { } at ? new Complex(at.X, at.Y) : default;

    /// <summary>
    /// The few inner points that keep an arc within a millimetre of a line, by the Douglas-Peucker method. Where the
    /// line does not reach a waypoint, the arc goes on straight.
    /// </summary>
    public static ImmutableArray<(double X, double Y)> Shape(
        Waypoint from, IEnumerable<Complex> line, Waypoint to, YamlNode source)
    {
        Complex[] points = [from.InPlane(), .. line.Take(MaxPoints + 1), to.InPlane()];
        if (points.Length > MaxPoints + 2
            || !Array.TrueForAll(points, p => new Position(p.Real, p.Imaginary).IsInRange))
        {
            throw new ImportException(source.Position, FormattableString.Invariant(
                $"this curve leaves the range of coordinates, or needs more than the limit of {MaxPoints:N0} points"));
        }

        var shape = ImmutableArray.CreateBuilder<(double, double)>();
        Keep(0, points.Length - 1, depth: 0);
        return shape.DrainToImmutable();

        void Keep(int first, int last, int depth)
        {
            var farthest = (Index: first, Distance: Tolerance);
            for (var i = first + 1; i < last; i++)
            {
                var distance = Segments.Distance(points[i], points[first], points[last]);
                if (distance > farthest.Distance)
                {
                    farthest = (i, distance);
                }
            }

            if (farthest.Index != first)
            {
                var kept = depth < MaxDepth ? farthest.Index : (first + last) / 2;
                Keep(first, kept, depth + 1);
                shape.Add((Math.Round(points[kept].Real, 4) + 0.0, Math.Round(points[kept].Imaginary, 4) + 0.0));
                Keep(kept, last, depth + 1);
            }
        }
    }
}
