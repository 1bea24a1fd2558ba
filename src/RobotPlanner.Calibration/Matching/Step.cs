using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Telemetry;

namespace RobotPlanner.Calibration.Matching;

/// <summary>
/// Consecutive fixes that lie close together, as one point of a track. A moving robot makes a step every few
/// decimetres, and a standing one makes a single long step.
/// </summary>
internal sealed class Step(Fix entry)
{
    // A robot that turns this far on the spot is not standing, and starts a new step.
    private const double TurnRadians = 0.25;

    private double heldSeconds;
    private int freshFixes = 1;
    private double freshTime = entry.Time;

    public Fix Entry { get; } = entry;

    /// <summary>Its last fix, which may be a stale repeat.</summary>
    public Fix Exit { get; private set; } = entry;

    /// <summary>Its last fix, at the last time when that was certainly true.</summary>
    public Fix LastNews => Exit with { Time = Math.Max(freshTime, Exit.Time - FixInterval) };

    /// <summary>The mean position, with each fix weighted by how long it held.</summary>
    public Position Position { get; private set; } = entry.Position;

    /// <summary>When a moving robot passed the position: the mean time of the fixes that are no repeats.</summary>
    public double Time { get; private set; } = entry.Time;

    /// <summary>The <see cref="LastNews"/> of the step before; null at the start of a track.</summary>
    public Fix? Before { get; set; }

    /// <summary>The first fix of the next step; null at the end of a track.</summary>
    public Fix? After { get; set; }

    /// <summary>The metres from the step before.</summary>
    public double Distance { get; set; }

    /// <summary>The metres that steps here usually lie apart.</summary>
    public double UsualDistance { get; set; }

    /// <summary>The usual seconds between new fixes, for which a moving robot may repeat a stale one.</summary>
    public double FixInterval { get; set; }

    /// <summary>The network's tolerance, or more where the fixes are noisy.</summary>
    public double Tolerance { get; set; }

    /// <summary>Whether its height tells floors apart.</summary>
    public bool HasHeight { get; set; }

    /// <summary>Whether the robot has turned since the step began, at a later fix.</summary>
    public bool HasTurnedBy(Fix? fix) =>
        Math.Abs(Math.IEEERemainder(fix?.Yaw - Entry.Yaw ?? 0, Math.Tau)) > TurnRadians;

    /// <summary>Lets the last fix hold until some time.</summary>
    public void Hold(double until)
    {
        var seconds = until - Exit.Time;
        heldSeconds += seconds;
        Position = Position.Towards(Exit.Position, seconds / heldSeconds);
    }

    /// <summary>Takes in a fix, up to whose time the last one has been held.</summary>
    public void Add(Fix fix)
    {
        if (fix.Position != Exit.Position)
        {
            Time += (fix.Time - Time) / ++freshFixes;
            freshTime = fix.Time;
        }

        Exit = fix;
    }

    /// <summary>The earliest time at which a robot of some speed was at the position.</summary>
    public double Arrival(double speed) =>
        Math.Min(Entry.Time + Travel(Entry, speed), Before?.Time + Travel(Before ?? Entry, speed) ?? double.MaxValue);

    /// <summary>The latest time at which a robot of some speed was still at the position.</summary>
    public double Departure(double speed) => (After ?? Exit).Time - Travel(After ?? Exit, speed);

    /// <summary>The seconds that the robot stood here, even if it was much slower than usual around it.</summary>
    public double Standing(double speed)
    {
        var slow = speed / 3;
        var seen = Exit.Time - Entry.Time - FixInterval - Travel(Entry, slow) - Travel(Exit, slow);
        return Math.Max(0, Math.Max(seen, Departure(slow) - Arrival(slow)));
    }

    private double Travel(Fix fix, double speed) => fix.Position.DistanceTo(Position) / speed;
}
