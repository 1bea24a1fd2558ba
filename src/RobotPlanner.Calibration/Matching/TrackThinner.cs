using RobotPlanner.Core.Telemetry;

namespace RobotPlanner.Calibration.Matching;

/// <summary>
/// Gathers fixes into steps, so that neither their rate nor their noise matters further on. It drops stray fixes, and
/// ends a stretch of track where the pose jumps or was missing for long.
/// </summary>
internal sealed class TrackThinner(LaneNetwork network, LaneDecoder decoder, MatchReport report)
{
    // Between fixes that are further apart in time, a bend in the track is no sign of noise.
    private const double DenseSeconds = 2;

    // A robot that turns this far on the spot is not standing, and starts a new step.
    private const double TurnRadians = 0.5;

    // A planar robot reports a height near zero on every floor, so a track's height counts once it has left that.
    private const double ProofOfHeight = 1.5;

    private const double MaxSilenceSeconds = 30;

    private readonly RecentMedian intervals = new();
    private readonly RecentMedian wobbles = new();
    private readonly RecentMedian distances = new();
    private (Fix? Older, Fix? Newer) fresh;
    private Step? open;
    private Step? held;
    private bool hasHeight;
    private double pace;

    /// <summary>The step that the robot is in now; null before the first fix.</summary>
    public Step? Current => open;

    /// <summary>The time of the earliest fix that has not been passed on.</summary>
    public double? EarliestTime => (held ?? open)?.Entry.Time;

    // For normal noise, the median wobble is 1.44 standard deviations.
    private double Noise => intervals.Value <= DenseSeconds && wobbles.Count > 2 ? wobbles.Value / 1.44 : 0;

    private double Tolerance => Math.Max(network.Tolerance, 3 * Noise);

    /// <summary>Takes a fix that is later than the last.</summary>
    public void Add(Fix fix)
    {
        fix = network.IsStacked ? fix : fix with { Position = fix.Position with { Z = 0 } };
        hasHeight |= Math.Abs(fix.Position.Z) > ProofOfHeight;
        Observe(fix);
        open?.Hold(fix.Time);
        if (open is not null && Belongs(fix, open))
        {
            open.Add(fix);
            return;
        }

        Close(fix);
        open = new Step(fix);
    }

    /// <summary>Passes on all that it holds, and ends the stretch.</summary>
    public void Flush()
    {
        Close(next: null);
        Release();
        open = null;
        fresh = default;
        decoder.Flush();
    }

    private bool Belongs(Fix fix, Step step) =>
        fix.Position.DistanceTo(step.Position) <= Math.Max(network.Tolerance / 10, 3.5 * Noise)
        && !(Math.Abs(Math.IEEERemainder(fix.Yaw - step.Entry.Yaw ?? 0, Math.Tau)) > TurnRadians);

    /// <summary>Learns how often new fixes come, and how far each lies from the line between its neighbours.</summary>
    private void Observe(Fix fix)
    {
        if (fresh.Newer is { } newer)
        {
            if (fix.Position == newer.Position)
            {
                return;
            }

            intervals.Add(fix.Time - newer.Time);
            if (fresh.Older is { } older)
            {
                var between = older.Position.Towards(fix.Position, (newer.Time - older.Time) / (fix.Time - older.Time));
                wobbles.Add(newer.Position.DistanceTo(between));
            }
        }

        fresh = (fresh.Newer, fix);
    }

    /// <summary>Ends the open step. It is held back until the next one has proved to be no stray.</summary>
    private void Close(Fix? next)
    {
        if (open is not { } step)
        {
            return;
        }

        step.Tolerance = Tolerance;
        step.HasHeight = hasHeight;
        if (held is { } before)
        {
            var distance = before.Position.DistanceTo(step.Position);
            var silence = step.Entry.Time - before.Exit.Time;

            // The fix before may have been stale, but hardly for more than two of the usual intervals.
            var speed = distance / Math.Min(step.Time - before.Time, silence + (2 * intervals.Value));
            var isSudden = pace > 0 ? speed > 8 * pace : distance > 10 * Tolerance && silence < DenseSeconds;
            if (isSudden && distance > Tolerance && IsStray(before, step, next))
            {
                report.StrayFixes++;
                return;
            }

            var wasSilent = silence > Math.Max(MaxSilenceSeconds, 5 * intervals.Value) + (3 * distance / pace);
            report.DrivenMetres += distance;
            if (distance > 2 * Tolerance && (wasSilent || (isSudden && pace > 0)))
            {
                report.Omit(Omission.LostPose, distance);
                Release();
                decoder.Flush();
            }
            else
            {
                Link(before, step, distance);
            }

            // Weighting by distance keeps the time spent standing out of the pace.
            pace = pace > 0 ? double.Lerp(pace, speed, distance / (distance + (5 * Tolerance))) : speed;
        }

        held = step;
    }

    private bool IsStray(Step before, Step step, Fix? next) =>
        next is { Position: var back }
        && step.Exit.Time - step.Entry.Time <= Math.Max(DenseSeconds, 2 * intervals.Value)
        && 2 * back.DistanceTo(before.Position) < step.Position.DistanceTo(before.Position);

    private void Link(Step before, Step step, double distance)
    {
        distances.Add(distance);
        step.Distance = distance;
        step.UsualDistance = distances.Value;
        step.Before = before.Exit;
        before.After = step.Entry;
        Release();
    }

    private void Release()
    {
        if (held is not null)
        {
            decoder.Add(held);
            held = null;
        }
    }
}
