using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Calibration.Matching;

/// <summary>A step, laid out along the lanes that a stretch of track followed.</summary>
/// <param name="Step">The step.</param>
/// <param name="Along">The metres along those lanes.</param>
/// <param name="Driven">The metres along the track itself.</param>
/// <param name="Offset">The metres from its lane; null for the step before or after the stretch.</param>
internal readonly record struct RoutePoint(Step Step, double Along, double Driven, double? Offset);

/// <summary>
/// Finds when a robot left a lane's first waypoint and reached its second. Standing at either is no part of the
/// traversal. Turning there, a brief pause and any wait further along the lane are.
/// </summary>
internal sealed class LanePassage
{
    private const double LongestPauseSeconds = 4;

    // Robots commonly take a goal as reached within this many metres.
    private const double GoalTolerance = 0.5;

    private const double SameSpotInTolerances = 0.15;

    private readonly List<RoutePoint> points;
    private readonly Lane lane;
    private readonly double start;
    private readonly RoutePoint[] onLane;
    private readonly double speed;

    // A robot that stands within this many metres of a waypoint stands at it.
    private readonly double stationRadius;

    /// <param name="points">The points on and around the lane.</param>
    /// <param name="lane">The lane.</param>
    /// <param name="start">The metres along the stretch at which the lane starts.</param>
    public LanePassage(List<RoutePoint> points, Lane lane, double start)
    {
        this.points = points;
        this.lane = lane;
        this.start = start;
        onLane = [.. points.Where(point => point.Offset is not null && point.Along >= start && point.Along <= End)];
        speed = UsualSpeed();

        // The less exactly a robot keeps to the lane, the less exactly it stops at a waypoint.
        var usualOffset = onLane.Select(point => point.Offset ?? 0).Order().ElementAtOrDefault(onLane.Length / 2);
        var tolerance = points[^1].Step.Tolerance;
        var radius = Math.Clamp(3 * usualOffset, tolerance / 2, tolerance);
        stationRadius = Math.Min(radius, lane.Length / 3);
    }

    /// <summary>Whether no step lies on the lane, and the way that was assumed bends, so that others may fit.</summary>
    public bool IsGuessed => points.Zip(points.Skip(1)).Any(move =>
        move.First.Along < start && move.Second.Along > End
        && move.Second.Along - move.First.Along > (1.1 * move.Second.Step.Distance) + move.Second.Step.Tolerance);

    /// <summary>The step nearest to half way.</summary>
    public Step Middle => points.MinBy(point => Math.Abs(point.Along - start - (lane.Length / 2))).Step;

    private double End => start + lane.Length;

    /// <summary>The traversal; null if the robot did not drive the lane from end to end.</summary>
    public Cut? Measure()
    {
        if (!(speed > 0) || At(start, lane.Start, isDeparture: true) is not { } from
            || At(End, lane.End, isDeparture: false) is not { } to || to.Time <= from.Time)
        {
            return null;
        }

        var waits = onLane.Where(IsStop)
            .Select(point => (Start: point.Step.Arrival(speed), End: point.Step.Departure(speed)))
            .Where(wait => wait.Start > from.Time && wait.End < to.Time);
        return new Cut(from.Time, to.Time, Math.Max(0, to.Driven - from.Driven))
        {
            Wait = waits.Cast<(double Start, double End)?>().MaxBy(wait => wait!.Value.End - wait.Value.Start),
            StoodBefore = from.Stood,
            StoodAfter = to.Stood,
        };
    }

    /// <summary>The median speed over the distance on the lane, which standing does not lower.</summary>
    private double UsualSpeed()
    {
        var moves = points.Zip(points.Skip(1))
            .Where(move => move.Second.Along > start && move.First.Along < End)
            .Select(move => (
                move.Second.Step.Distance,
                Speed: move.Second.Step.Distance / (move.Second.Step.Time - move.First.Step.Time)))
            .OrderBy(move => move.Speed).ToArray();
        var half = moves.Sum(move => move.Distance) / 2;
        return moves.FirstOrDefault(move => (half -= move.Distance) <= 0).Speed;
    }

    /// <summary>The speed of the move to a point beside a stop, where robots are often slower than usual.</summary>
    private double SpeedTo(int index) =>
        index > 0 && index < points.Count && points[index].Step is var step && step.Distance < stationRadius
            ? Math.Clamp(step.Distance / (step.Time - points[index - 1].Step.Time), speed / 10, speed)
            : speed;

    /// <summary>When the robot left or reached a waypoint; null if it never was there.</summary>
    private Moment? At(double along, Position waypoint, bool isDeparture)
    {
        // Beyond a corner or a dead end, several points in a row lie at the waypoint itself. These are the moves to
        // the first of them and from the last.
        var reached = points.FindIndex(point => point.Along >= along);
        var left = points.FindLastIndex(point => point.Along <= along) + 1;
        var near = points.Where(point => point.Offset is not null && Math.Abs(point.Along - along) <= stationRadius);
        if (Stops([.. near]) is [_, ..] stops)
        {
            var stop = points.IndexOf(isDeparture ? stops[^1] : stops[0]);
            var step = points[stop].Step;
            var time = isDeparture ? step.Departure(SpeedTo(stop + 2)) : step.Arrival(SpeedTo(stop - 1));

            // Where a station lies beyond the lane's end, the way between them is no part of the lane.
            var moves = isDeparture ? Moves(stop + 1, left) : Moves(reached, stop);
            var distance = DistanceFrom(step, step.Position, waypoint);
            return distance > Math.Max(GoalTolerance, SameSpotInTolerances * step.Tolerance) && moves.Any()
                ? ClosestApproach(moves, waypoint)
                : distance <= step.Tolerance + stationRadius ? new Moment(time, points[stop].Driven, Stood: true)
                : null;
        }

        if (!Moves(isDeparture ? left : reached).Any())
        {
            return AtEdge(along, waypoint, isDeparture);
        }

        var closest = ClosestApproach(Moves(Math.Min(reached, left), Math.Max(reached, left)), waypoint);
        if (closest is null || !Moves(reached).Any(IsOnLanes) || !Moves(left).Any(IsOnLanes))
        {
            return closest;
        }

        // What lies between reaching the waypoint and leaving it is shared by the two lanes.
        var (arrival, departure) = (Crossing(reached, along), Crossing(left, along));
        return new Moment((arrival.Time + departure.Time) / 2, (arrival.Driven + departure.Driven) / 2);
    }

    /// <summary>Where the robot stood at a waypoint. One that creeps up to a dock is not standing.</summary>
    private RoutePoint[] Stops(RoutePoint[] near)
    {
        var pauses = Array.FindAll(near, point =>
            IsStop(point) || (point.Step.Standing(speed) > 0 && !point.Step.HasTurnedBy(point.Step.After)));

        // A pose that drifts about makes many short steps of one long stop, and they lead nowhere.
        var progress = pauses.Length > 0 ? pauses[0].Step.Position.DistanceTo(pauses[^1].Step.Position) : 0;
        if (pauses.Skip(1).Sum(point => point.Step.Distance) > 2 * progress
            && pauses.Sum(point => point.Step.Standing(speed)) > LongestPauseSeconds)
        {
            return pauses;
        }

        // A single bad fix splits a stop into steps at one place.
        Step?[] ends = [pauses.FirstOrDefault(IsStop).Step, pauses.LastOrDefault(IsStop).Step];
        return Array.FindAll(pauses, point =>
            ends.Any(stop => stop?.Position.DistanceTo(point.Step.Position) < stop?.Tolerance * SameSpotInTolerances));
    }

    private bool IsStop(RoutePoint point) => point.Step.Standing(speed) > LongestPauseSeconds;

    /// <summary>Takes a track that starts or ends at a waypoint, with no standing and no point beyond.</summary>
    private Moment? AtEdge(double along, Position waypoint, bool isDeparture)
    {
        var point = isDeparture ? points[0] : points[^1];
        var fix = isDeparture ? point.Step.Entry : point.Step.Exit;
        var shortfall = Math.Abs(point.Along - along) - fix.Position.DistanceTo(point.Step.Position);
        var rest = Math.Abs(point.Along - along) / speed;
        var time = isDeparture
            ? Math.Max(fix.Time, point.Step.Departure(speed) - rest)
            : Math.Min(fix.Time, point.Step.Arrival(speed) + rest);
        return shortfall <= Math.Min(stationRadius, lane.Length / 20)
            && DistanceFrom(point.Step, point.Step.Position, waypoint) <= point.Step.Tolerance
            ? new Moment(time, point.Driven)
            : null;
    }

    /// <summary>A range of moves, as far as they exist. A move has the index of the point that it leads to.</summary>
    private IEnumerable<int> Moves(int first, int? last = null) =>
        Enumerable.Range(first, Math.Max(0, (last ?? first) - first + 1))
            .Where(move => move > 0 && move < points.Count);

    private bool IsOnLanes(int move) => points[move - 1].Offset is not null && points[move].Offset is not null;

    /// <summary>When the robot was some way along the lanes, on a move.</summary>
    private Moment Crossing(int move, double along) =>
        During(move, (along - points[move - 1].Along) / (points[move].Along - points[move - 1].Along));

    /// <summary>When the robot had made some share of a move.</summary>
    private Moment During(int move, double share)
    {
        var (before, after) = (points[move - 1], points[move]);
        var from = IsStop(before) ? before.Step.Departure(speed) : before.Step.Time;
        var to = IsStop(after) ? after.Step.Arrival(speed) : after.Step.Time;
        return new Moment(double.Lerp(from, to, share), double.Lerp(before.Driven, after.Driven, share));
    }

    /// <summary>When the robot came nearest to a waypoint on some moves; null if that was too far from it.</summary>
    private Moment? ClosestApproach(IEnumerable<int> moves, Position waypoint)
    {
        var approaches =
            from move in moves
            let before = points[move - 1]
            let after = points[move]
            let share = waypoint.ProjectOnto(before.Step.Position, after.Step.Position)
            let distance = DistanceFrom(after.Step, before.Step.Position.Towards(after.Step.Position, share), waypoint)

            // Between sparse fixes, it may have gone around a corner or into a dead end, as far as it had time to.
            let unseen = Math.Min(Math.Abs(after.Along - before.Along), speed * (after.Step.Time - before.Step.Time))
            where distance <= after.Step.Tolerance + (unseen / 2)
            orderby distance
            select (Moment?)During(move, share);
        return approaches.FirstOrDefault();
    }

    private static double DistanceFrom(Step step, Position position, Position waypoint) =>
        Lane.Distance(position, waypoint, step.HasHeight);

    private readonly record struct Moment(double Time, double Driven, bool Stood = false);
}
