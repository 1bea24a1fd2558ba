using System.Numerics;
using RobotPlanner.Core.Generation;

namespace RobotPlanner.Formats.Peers;

/// <summary>A NURBS curve in the plane, whose points are complex numbers.</summary>
internal sealed class Nurbs
{
    private const int MaxDegree = 10;

    // Each span starts as so many chords, which are then halved for as long as the curve strays from them.
    private const int ChordsPerSpan = 8;
    private const int MaxHalvings = 12;
    private const double Tolerance = 0.0002;

    private readonly int degree;
    private readonly double[] knots;
    private readonly (Complex Weighted, double Weight)[] controls;

    private Nurbs(int degree, double[] knots, (Complex Place, double Weight)[] points)
    {
        this.degree = degree;
        this.knots = knots;
        controls = Array.ConvertAll(points, point => (point.Place * point.Weight, point.Weight));
    }

    /// <summary>The curve; null where the degree, the knots or the weights describe none.</summary>
    public static Nurbs? Create(double degree, double[] knots, (Complex Place, double Weight)[] points) =>
        double.IsInteger(degree) && degree is >= 1 and <= MaxDegree && points.Length > degree
        && knots.Length == points.Length + degree + 1
        && knots.Zip(knots.Skip(1)).All(pair => pair.First <= pair.Second)
        && knots[(int)degree] < knots[points.Length] && Array.TrueForAll(points, point => point.Weight > 1e-9)
            ? new Nurbs((int)degree, knots, points)
            : null;

    /// <summary>Points along it, so close together that the line through them stays within a millimetre.</summary>
    public IEnumerable<Complex> Samples()
    {
        foreach (var span in Enumerable.Range(degree, controls.Length - degree).Where(i => knots[i] < knots[i + 1]))
        {
            Complex Point(double share) => At(span, double.Lerp(knots[span], knots[span + 1], share));

            var (done, last) = (0.0, Point(0));
            yield return last;
            var chords = degree == 1 ? 1 : ChordsPerSpan;
            var ends = new Stack<double>(Enumerable.Range(1, chords).Reverse().Select(end => (double)end / chords));
            while (ends.TryPeek(out var end))
            {
                var (middle, point) = ((done + end) / 2, Point(end));
                if (end - done > 1.0 / (chords << MaxHalvings)
                    && Segments.Distance(Point(middle), last, point) > Tolerance)
                {
                    ends.Push(middle);
                    continue;
                }

                done = ends.Pop();
                yield return last = point;
            }
        }
    }

    /// <summary>De Boor's algorithm, on homogeneous coordinates.</summary>
    private Complex At(int span, double parameter)
    {
        Span<(Complex Weighted, double Weight)> points = stackalloc (Complex, double)[degree + 1];
        controls.AsSpan(span - degree, degree + 1).CopyTo(points);
        for (var round = 1; round <= degree; round++)
        {
            for (var j = degree; j >= round; j--)
            {
                var (first, last) = (knots[span - degree + j], knots[span + 1 + j - round]);
                var share = (parameter - first) / (last - first);
                points[j] = (
                    ((1 - share) * points[j - 1].Weighted) + (share * points[j].Weighted),
                    double.Lerp(points[j - 1].Weight, points[j].Weight, share));
            }
        }

        return points[degree].Weighted / points[degree].Weight;
    }
}
