using RobotPlanner.Core.Telemetry;

namespace RobotPlanner.Calibration.Matching;

/// <summary>Measures the rate and the noise of fixes, and averages noisy ones over up to a second.</summary>
/// <param name="acceptableNoise">The standard deviation, in metres, up to which fixes are left as they are.</param>
internal sealed class FixSmoother(double acceptableNoise)
{
    // Between fixes that are further apart in time, a bend in the track is no sign of noise.
    private const double DenseSeconds = 2;

    private const double BlockSeconds = 1;

    // With normal noise, a fix usually lies this many standard deviations from the middle of its neighbours.
    private const double WobblePerDeviation = 1.44;

    private readonly RecentMedian intervals = new();
    private readonly RecentMedian wobbles = new();
    private (Fix? Older, Fix? Newer) fresh;
    private Fix mean;
    private int count;
    private double blockStart;

    /// <summary>The usual seconds between fixes that are no stale repeats.</summary>
    public double Interval => intervals.Value;

    /// <summary>The standard deviation of the fixes that it gives.</summary>
    public double Noise => RawNoise / Math.Sqrt(BlockSize);

    private double RawNoise => Interval <= DenseSeconds && wobbles.Count > 2 ? wobbles.Value / WobblePerDeviation : 0;

    private double BlockSize =>
        Math.Max(1, Math.Round(Math.Min(Math.Pow(RawNoise / acceptableNoise, 2), BlockSeconds / Interval)));

    /// <summary>Takes a fix that is later than the last, and gives a mean of fixes whenever one is complete.</summary>
    public Fix? Add(Fix fix)
    {
        Observe(fix);

        // A mean across a silence would be of a place where the robot never was.
        count = fix.Time - blockStart > 2 * BlockSeconds ? 0 : count;
        blockStart = count == 0 ? fix.Time : blockStart;
        var share = 1.0 / ++count;
        mean = count == 1
            ? fix
            : new Fix(double.Lerp(mean.Time, fix.Time, share), mean.Position.Towards(fix.Position, share), fix.Yaw);
        if (count < BlockSize)
        {
            return null;
        }

        count = 0;
        return mean;
    }

    /// <summary>Starts another track, from the same kind of sensor.</summary>
    public void Restart()
    {
        fresh = default;
        count = 0;
    }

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
}
