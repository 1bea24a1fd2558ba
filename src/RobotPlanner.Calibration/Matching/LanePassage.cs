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
    private const double SmallestStation = 0.5;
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
        var radius = Math.Max(SmallestStation, Math.Max(3 * usualOffset, tolerance / 3));
        stationRadius = Math.Min(Math.Min(radius, tolerance), lane.Length / 3);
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
        var near = points.Where(point => point.Offset is not null && Math.Abs(point.Along - along) <= stationRadius)
            .ToArray();
        if (Stops(near) is [_, ..] stops)
        {
            var stop = isDeparture ? stops[^1] : stops[0];
            var index = points.IndexOf(stop);
            var time = isDeparture ? stop.Step.Departure(SpeedTo(index + 2)) : stop.Step.Arrival(SpeedTo(index - 1));
            return near.Any(point => IsNear(point.Step, point.Step, waypoint, 0))
                ? new Moment(time, stop.Driven, Stood: true)
                : null;
        }

        // Beyond a corner or a dead end, several points in a row lie at the waypoint itself.
        var reached = points.FindIndex(point => point.Along >= along);
        var left = points.FindLastIndex(point => point.Along <= along) + 1;
        var arrival = Crossing(reached, along);
        var departure = Crossing(left, along);
        if ((isDeparture ? departure : arrival) is not { } own)
        {
            return AtEdge(along, waypoint, isDeparture);
        }

        var moves = Enumerable.Range(Math.Min(reached, left), Math.Abs(left - reached) + 1)
            .Where(index => index > 0 && index < points.Count);
        if (!moves.Any(index => PassesNear(index, waypoint)))
        {
            return null;
        }

        // What lies between reaching the waypoint and leaving it is shared by the two lanes.
        return arrival is { } a && departure is { } d && points[reached - 1].Offset + points[left].Offset is not null
            ? new Moment((a.Time + d.Time) / 2, (a.Driven + d.Driven) / 2)
            : own;
    }

    /// <summary>The points at a waypoint at which the robot stood. One that creeps up to a dock is not standing.</summary>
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
        return shortfall <= Math.Min(stationRadius, lane.Length / 20) && IsNear(point.Step, point.Step, waypoint, 0)
            ? new Moment(time, point.Driven)
            : null;
    }

    /// <summary>When the robot was some way along, on its move to a point; null if there is no such move.</summary>
    private Moment? Crossing(int index, double along)
    {
        if (index <= 0 || index >= points.Count)
        {
            return null;
        }

        var (before, after) = (points[index - 1], points[index]);
        var share = (along - before.Along) / (after.Along - before.Along);
        var from = IsStop(before) ? before.Step.Departure(speed) : before.Step.Time;
        var to = IsStop(after) ? after.Step.Arrival(speed) : after.Step.Time;
        return new Moment(double.Lerp(from, to, share), double.Lerp(before.Driven, after.Driven, share));
    }

    /// <summary>
    /// Whether the move to a point went by a waypoint. Between sparse fixes, the robot may have gone around a corner or
    /// into a dead end, as far as it had time to.
    /// </summary>
    private bool PassesNear(int index, Position waypoint)
    {
        var (before, after) = (points[index - 1], points[index]);
        var unseen = Math.Min(Math.Abs(after.Along - before.Along), speed * (after.Step.Time - before.Step.Time));
        return IsNear(before.Step, after.Step, waypoint, unseen / 2);
    }

    private static bool IsNear(Step from, Step to, Position waypoint, double allowance)
    {
        var nearest = from.Position.Towards(to.Position, waypoint.ProjectOnto(from.Position, to.Position));
        return Lane.Distance(nearest, waypoint, to.HasHeight) <= to.Tolerance + allowance;
    }

    private readonly record struct Moment(double Time, double Driven, bool Stood = false);
}
