using RobotPlanner.Core.Telemetry;

namespace RobotPlanner.Calibration.Matching;

/// <summary>
/// Gathers fixes into steps, so that neither their rate nor their noise matters further on. It drops stray fixes, and
/// ends a stretch of track where the pose jumps or was missing for long.
/// </summary>
internal sealed class TrackThinner(LaneNetwork network, LaneDecoder decoder, MatchReport report)
{
    // A step's radius is this share of the tolerance, or so many standard deviations of the noise.
    private const double RadiusInTolerances = 0.1;
    private const double RadiusInDeviations = 4.5;

    private const double LongestStraySeconds = 2;

    // A planar robot reports a height near zero on every floor, so a track's height counts once it has left that.
    private const double ProofOfHeight = 1.5;

    private const double MaxSilenceSeconds = 30;

    private readonly FixSmoother smoother = new(network.Tolerance * RadiusInTolerances / RadiusInDeviations);
    private readonly RecentMedian distances = new();
    private Step? open;
    private Step? held;
    private bool hasHeight;
    private double pace;
    private double pacedMetres;

    /// <summary>The step that the robot is in now; null before the first fix.</summary>
    public Step? Current => open;

    /// <summary>The time of the earliest fix that has not been passed on.</summary>
    public double? EarliestTime => (held ?? open)?.Entry.Time;

    private double Tolerance => Math.Max(network.Tolerance, 3 * smoother.Noise);

    /// <summary>Takes a fix that is later than the last.</summary>
    public void Add(Fix raw)
    {
        if (smoother.Add(network.IsStacked ? raw : raw with { Position = raw.Position with { Z = 0 } }) is not { } fix)
        {
            return;
        }

        hasHeight |= Math.Abs(fix.Position.Z) > ProofOfHeight;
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
        smoother.Restart();
        decoder.Flush();
    }

    private bool Belongs(Fix fix, Step step) => !step.HasTurnedBy(fix) && fix.Position.DistanceTo(step.Position)
        <= Math.Max(RadiusInTolerances * network.Tolerance, RadiusInDeviations * smoother.Noise);

    /// <summary>Ends the open step. It is held back until the next one has proved to be no stray.</summary>
    private void Close(Fix? next)
    {
        if (open is not { } step)
        {
            return;
        }

        step.Tolerance = Tolerance;
        step.FixInterval = smoother.Interval;
        step.HasHeight = hasHeight;
        if (held is { } before)
        {
            var distance = before.Position.DistanceTo(step.Position);
            var silence = step.Entry.Time - before.Exit.Time;

            // The fix before may have been stale, but hardly for more than two of the usual intervals.
            var speed = distance / Math.Min(step.Time - before.Time, silence + (2 * smoother.Interval));
            var knowsPace = pacedMetres > 3 * Tolerance;
            var isSudden = knowsPace ? speed > 8 * pace : distance > 10 * Tolerance && silence < LongestStraySeconds;
            if (isSudden && distance > Tolerance && IsStray(before, step, next))
            {
                report.StrayFixes++;
                return;
            }

            var wasSilent = silence > Math.Max(MaxSilenceSeconds, 5 * smoother.Interval) + (3 * distance / pace);
            report.DrivenMetres += distance;
            if (distance > 2 * Tolerance && knowsPace && (wasSilent || isSudden))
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
            pace = distance > 0 ? double.Lerp(pace, speed, distance / (distance + pacedMetres)) : pace;
            pacedMetres = Math.Min(pacedMetres + distance, 5 * Tolerance);
        }

        held = step;
    }

    private bool IsStray(Step before, Step step, Fix? next) =>
        next is { Position: var back }
        && step.Exit.Time - step.Entry.Time <= Math.Max(LongestStraySeconds, 2 * smoother.Interval)
        && 2 * back.DistanceTo(before.Position) < step.Position.DistanceTo(before.Position);

    private void Link(Step before, Step step, double distance)
    {
        distances.Add(distance);
        step.Distance = distance;
        step.UsualDistance = distances.Value;
        step.Before = before.LastNews;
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
