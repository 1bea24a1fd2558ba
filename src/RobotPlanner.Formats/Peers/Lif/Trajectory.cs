using System.Numerics;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers.Lif;

/// <summary>The NURBS curve that a vehicle follows along an edge.</summary>
internal sealed class Trajectory
{
    private const int MaxDegree = 10;

    // With so many chords for each span, a quarter circle comes out 0.003% short.
    private const int ChordsPerSpan = 64;

    private readonly int degree;
    private readonly double[] knots;
    private readonly (Complex Weighted, double Weight)[] controls;

    private Trajectory(int degree, double[] knots, (Complex, double)[] controls) =>
        (this.degree, this.knots, this.controls) = (degree, knots, controls);

    /// <summary>
    /// The length in metres, and whether it is the curve's own. Where the knots or weights describe no curve it is
    /// that of the control polygon, which no curve on those points exceeds.
    /// </summary>
    public static (double Length, bool IsCurve) Measure(YamlNode source)
    {
        var points = Array.ConvertAll(source.List("controlPoints"), point =>
            (Place: new Complex(point.Number("x"), point.Number("y")),
                Weight: point.Optional("weight")?.Number() ?? 1));
        var knots = Array.ConvertAll(source.List("knotVector"), knot => knot.Number());
        var degree = source.Optional("degree")?.Number() ?? 1;
        var isCurve = double.IsInteger(degree) && degree is >= 1 and <= MaxDegree && points.Length > degree
            && knots.Length == points.Length + degree + 1
            && knots.Zip(knots.Skip(1)).All(pair => pair.First <= pair.Second)
            && knots[(int)degree] < knots[points.Length] && Array.TrueForAll(points, point => point.Weight > 1e-9);
        var along = isCurve
            ? new Trajectory((int)degree, knots, Array.ConvertAll(points, p => (p.Place * p.Weight, p.Weight)))
                .Samples()
            : points.Select(point => point.Place);
        var (length, last) = (0.0, (Complex?)null);
        foreach (var point in along)
        {
            (length, last) = (length + (point - (last ?? point)).Magnitude, point);
        }

        return (length, isCurve);
    }

    private IEnumerable<Complex> Samples() =>
        from span in Enumerable.Range(degree, controls.Length - degree)
        where knots[span] < knots[span + 1]
        let chords = degree == 1 ? 1 : ChordsPerSpan
        from chord in Enumerable.Range(0, chords + 1)
        select At(span, double.Lerp(knots[span], knots[span + 1], (double)chord / chords));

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
