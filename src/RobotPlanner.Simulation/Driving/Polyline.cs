using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Simulation.Driving;

/// <summary>
/// A line through one or more points, measured in metres from its start as seen from above. Immutable.
/// </summary>
internal sealed class Polyline
{
    private readonly Position[] points;
    private readonly double[] metres;

    public Polyline(IEnumerable<Position> through)
    {
        points = [.. through];
        metres = new double[points.Length];
        for (var i = 1; i < points.Length; i++)
        {
            metres[i] = metres[i - 1] + points[i - 1].PlanDistanceTo(points[i]);
        }
    }

    public double Length => metres[^1];

    public Position End => points[^1];

    public double MetresTo(int point) => metres[point];

    /// <summary>The point so far along. Past the end, the last piece goes on straight.</summary>
    public Position At(double along)
    {
        var i = PieceAt(along);
        return i < 0 || metres[i + 1] == metres[i]
            ? End
            : points[i].Towards(points[i + 1], (along - metres[i]) / (metres[i + 1] - metres[i]));
    }

    /// <summary>Finds the spot nearest to a point within a part of the line.</summary>
    /// <param name="point">The point.</param>
    /// <param name="from">Where the part starts.</param>
    /// <param name="to">Where it ends.</param>
    /// <param name="margin">By how much a later piece must be nearer, to win over an earlier one.</param>
    public (double Along, double Distance) Nearest(Position point, double from, double to, double margin = 0)
    {
        var best = (Along: from, Distance: At(from).PlanDistanceTo(point));
        var first = Math.Max(0, PieceAt(from));
        for (var i = first; i + 1 < points.Length && metres[i] <= to; i++)
        {
            var foot = double.Lerp(metres[i], metres[i + 1], point.ProjectOnto(points[i], points[i + 1]));
            var along = Math.Clamp(foot, from, to);
            var distance = At(along).PlanDistanceTo(point);
            if (distance < best.Distance - (i == first ? 0 : margin))
            {
                best = (along, distance);
            }
        }

        return best;
    }

    /// <summary>The last piece that starts at or before a spot; -1 for a line of one point.</summary>
    public int PieceAt(double along)
    {
        var found = Array.BinarySearch(metres, along);
        var piece = found < 0 ? ~found - 1 : found;
        while (piece + 1 < metres.Length && metres[piece + 1] <= along)
        {
            piece++;
        }

        return Math.Min(piece, points.Length - 2);
    }
}
