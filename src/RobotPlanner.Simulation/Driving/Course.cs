using RobotPlanner.Core.Planning;

namespace RobotPlanner.Simulation.Driving;

/// <summary>A line to drive, with the heading, the direction and the speed limit of each piece. Immutable.</summary>
/// <param name="poses">One or more. Each says how to move on to the next.</param>
internal sealed class Course(IReadOnlyList<PathPose> poses)
{
    public IReadOnlyList<PathPose> Poses => poses;

    public Polyline Line { get; } = new(poses.Select(pose => pose.Position));

    /// <summary>Whether a piece rises or falls by over a metre, and by more than it moves on.</summary>
    public bool HasLift => poses.Zip(poses.Skip(1), (from, to) => (From: from.Position, To: to.Position))
        .Any(piece => Math.Abs(piece.To.Z - piece.From.Z) > Math.Max(1, piece.From.PlanDistanceTo(piece.To)));

    /// <summary>The pose so many metres along.</summary>
    public PathPose At(double along) => poses[Math.Max(0, Line.PieceAt(along))] with { Position = Line.At(along) };

    /// <summary>The speed limits within so many metres ahead, each with the metres until it holds.</summary>
    public IEnumerable<(double Limit, double Metres)> LimitsAhead(double along, double reach)
    {
        for (var i = Math.Max(0, Line.PieceAt(along)); i + 1 < poses.Count && Line.MetresTo(i) <= along + reach; i++)
        {
            if (poses[i].SpeedLimit is { } limit)
            {
                yield return (limit, Math.Max(0, Line.MetresTo(i) - along));
            }
        }
    }

    /// <summary>The rest of it as evenly spread poses, at most so many metres apart.</summary>
    public IEnumerable<PathPose> Sample(double from, double spacing)
    {
        var pieces = (int)Math.Ceiling((Line.Length - from) / spacing);
        return Enumerable.Range(0, pieces).Select(i => At(double.Lerp(from, Line.Length, (double)i / pieces)))
            .Append(poses[^1]);
    }
}
