namespace RobotPlanner.Calibration.Matching;

/// <summary>
/// Lays matched steps out along the lanes that they followed, and cuts a traversal from each lane that they cover from
/// end to end.
/// </summary>
internal sealed class TraversalCutter(LaneNetwork network, EnergyLedger ledger, MatchReport report)
{
    // A robot that makes more steps than this on one lane is not driving along it.
    private const int MaxPoints = 200_000;

    private readonly List<RoutePoint> points = [];
    private readonly Queue<(Lane Lane, double Start)> lanes = new();
    private double lastLaneStart;
    private double nextLaneStart;
    private Step? lastOffLanes;

    /// <summary>The time of the earliest fix that a traversal may yet start at; null if there is none.</summary>
    public double? EarliestTime => (points.Count > 0 ? points[0].Step : lastOffLanes)?.Entry.Time;

    /// <summary>Takes the next step of a stretch.</summary>
    /// <param name="step">The step.</param>
    /// <param name="place">Where it was; null for on no lane.</param>
    /// <param name="between">The lanes between the last step's and this one's; null if they are on the same.</param>
    public void Add(Step step, Placement? place, IEnumerable<Lane>? between)
    {
        if (place is null)
        {
            Leave(step);
            return;
        }

        if (points.Count >= MaxPoints)
        {
            Flush();
        }

        var isFirst = points.Count == 0;
        foreach (var lane in isFirst ? [place.Lane] : between?.Append(place.Lane) ?? [])
        {
            lanes.Enqueue((lane, nextLaneStart));
            lastLaneStart = nextLaneStart;
            nextLaneStart += lane.Length;
        }

        var along = lastLaneStart + place.Along;
        if (isFirst && lastOffLanes is not null)
        {
            // The robot may have passed the lane's start between this step and the one before.
            points.Add(new RoutePoint(lastOffLanes, along - step.Distance, 0, null));
        }

        points.Add(new RoutePoint(step, along, DrivenTo(step), place.Offset));
        while (lanes.Count > 1 && along > lanes.Peek().Start + lanes.Peek().Lane.Length + step.Tolerance)
        {
            CutNext();
        }
    }

    /// <summary>Cuts what it holds, and ends the stretch.</summary>
    public void Flush()
    {
        while (lanes.Count > 0)
        {
            CutNext();
        }

        points.Clear();
        nextLaneStart = 0;
        lastOffLanes = null;
    }

    private double DrivenTo(Step step) => points.Count > 0 ? points[^1].Driven + step.Distance : 0;

    private void Leave(Step step)
    {
        if (points.Count > 0)
        {
            points.Add(new RoutePoint(step, points[^1].Along + step.Distance, DrivenTo(step), null));
        }
        else
        {
            report.Omit(Omission.OffLanes, step.Distance);
        }

        Flush();
        lastOffLanes = step;
    }

    private void CutNext()
    {
        var (lane, start) = lanes.Dequeue();
        var passage = new LanePassage(points, lane, start);
        if (!lane.IsPoint && passage.Measure() is { } cut)
        {
            if (passage.IsGuessed || Identify(lane, passage.Middle) is not { } arcs)
            {
                report.Omit(Omission.Ambiguous, cut.Metres);
            }
            else
            {
                ledger.Add(cut with { Arcs = arcs });
            }
        }

        // The next lane needs the points around its start.
        var firstNeeded = points.FindIndex(point => point.Along >= start + lane.Length - point.Step.Tolerance);
        points.RemoveRange(0, Math.Max(0, (firstNeeded < 0 ? points.Count : firstNeeded) - 2));
    }

    /// <summary>The arcs that a drive along a lane stands for; null where unlike ones fit it.</summary>
    private int[]? Identify(Lane lane, Step middle)
    {
        var twins = network.Twins(lane, middle.HasHeight).ToArray();
        var heading = lane.Geometry.HeadingAt(lane.Geometry.Nearest(middle.Position));
        if (middle.Entry.Yaw - heading is { } turn && twins.DistinctBy(twin => twin.Arc.IsReverse).Count() > 1)
        {
            twins = Array.FindAll(twins, twin => twin.Arc.IsReverse == Math.Cos(turn) < 0);
        }

        var kinds = twins.Select(twin => twin.Arc)
            .Select(arc => (arc.From, arc.To, arc.Length, arc.Surface, arc.Energy, arc.IsReverse, arc.SpeedLimit));
        return kinds.Distinct().Count() == 1 ? [.. twins.Select(twin => twin.Index).Order()] : null;
    }
}
