using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace RobotPlanner.Core.Roadmaps;

/// <summary>
/// The line that an arc follows: straight segments from its start, through its inner points, to its end. It rises or
/// falls evenly. A place on it is a fraction of its length, from 0 to 1. Immutable.
/// </summary>
internal sealed class ArcGeometry
{
    private readonly double[] fractions;

    public ArcGeometry(Position start, ReadOnlySpan<(double X, double Y)> shape, Position end)
    {
        var points = new Position[shape.Length + 2];
        fractions = new double[points.Length];
        points[0] = start;
        points[^1] = end;
        for (var i = 1; i < points.Length; i++)
        {
            points[i] = i <= shape.Length ? new Position(shape[i - 1].X, shape[i - 1].Y) : end;
            fractions[i] = fractions[i - 1] + points[i - 1].PlanDistanceTo(points[i]);
        }

        var run = fractions[^1];
        for (var i = 1; i <= shape.Length; i++)
        {
            fractions[i] = run > 0 ? fractions[i] / run : 0;
            points[i] = points[i] with { Z = start.Z + ((end.Z - start.Z) * fractions[i]) };
        }

        fractions[^1] = 1;
        Points = ImmutableCollectionsMarshal.AsImmutableArray(points);
        Length = shape.IsEmpty ? start.DistanceTo(end) : double.Hypot(run, end.Z - start.Z);
    }

    /// <summary>
    /// The start, the inner points and the end. Segment <c>i</c> leads from point <c>i</c> to the next.
    /// </summary>
    public ImmutableArray<Position> Points { get; }

    /// <summary>The metres along it, height included.</summary>
    public double Length { get; }

    /// <summary>The fraction at one of the <see cref="Points"/>, or some way from it to the next.</summary>
    public double FractionAt(int point, double towardsNext = 0) =>
        towardsNext <= 0 ? fractions[point]
        : towardsNext >= 1 ? fractions[point + 1]
        : double.Lerp(fractions[point], fractions[point + 1], towardsNext);

    /// <summary>The point at a fraction.</summary>
    public Position At(double fraction)
    {
        if (fraction is <= 0 or >= 1)
        {
            return fraction <= 0 ? Points[0] : Points[^1];
        }

        var i = SegmentAt(fraction);
        return Points[i].Towards(Points[i + 1], (fraction - fractions[i]) / (fractions[i + 1] - fractions[i]));
    }

    /// <summary>The direction of travel at a fraction, in radians; null where the arc only rises or falls.</summary>
    public double? HeadingAt(double fraction)
    {
        var i = SegmentAt(fraction);
        var (x, y) = (Points[i + 1].X - Points[i].X, Points[i + 1].Y - Points[i].Y);
        return x == 0 && y == 0 ? null : Math.Atan2(y, x);
    }

    /// <summary>The fraction of the point nearest to another, seen from above; the first among equals.</summary>
    public double Nearest(Position point)
    {
        var nearest = (Fraction: 0.0, Distance: double.PositiveInfinity);
        for (var i = 0; i + 1 < Points.Length; i++)
        {
            var along = point.ProjectOnto(Points[i], Points[i + 1]);
            var distance = point.PlanDistanceTo(Points[i].Towards(Points[i + 1], along));
            if (distance < nearest.Distance)
            {
                nearest = (FractionAt(i, along), distance);
            }
        }

        return nearest.Fraction;
    }

    /// <summary>
    /// The points from one fraction to another, both included. They run backwards if the second is less.
    /// </summary>
    public List<Position> Part(double from, double to)
    {
        var (low, high) = (Math.Min(from, to), Math.Max(from, to));
        List<Position> part = [At(low)];
        for (var i = SegmentAt(low) + 1; fractions[i] < high; i++)
        {
            part.Add(Points[i]);
        }

        part.Add(At(high));
        if (to < from)
        {
            part.Reverse();
        }

        return part;
    }

    /// <summary>The segment that holds a fraction, passing over those of no length.</summary>
    private int SegmentAt(double fraction)
    {
        var (low, high) = (0, fractions.Length - 1);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            if (fractions[middle] <= Math.Max(fraction, 0) && fractions[middle] < 1)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
