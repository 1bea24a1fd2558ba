namespace RobotPlanner.Nodes.Driving;

/// <summary>
/// Says when a simulation that keeps its own time takes its next step. Faster than real time, a moving robot waits for
/// a command after every step. A busy machine then slows the clock, and does not change where the robot goes.
/// </summary>
internal sealed class Pacer(double scale, TimeProvider realTime)
{
    /// <summary>The simulated time of a step, at or above real time.</summary>
    public static readonly TimeSpan UsualStep = TimeSpan.FromMilliseconds(50);

    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    private readonly long started = realTime.GetTimestamp();
    private TimeSpan due;
    private TimeSpan? unansweredSince;

    /// <summary>The simulated time of a step. In slow motion steps get shorter, and no rarer.</summary>
    public TimeSpan Step { get; } = UsualStep * Math.Min(1, scale);

    /// <summary>The real time between steps.</summary>
    public TimeSpan Period => Step / scale;

    /// <summary>Whether the last step, if a command was awaited for it, has had none.</summary>
    public bool IsUnanswered => unansweredSince is not null;

    public void Answer() => unansweredSince = null;

    /// <summary>Whether a step is due, which the caller must then take.</summary>
    public bool TryStep(bool isDriven)
    {
        var now = realTime.GetElapsedTime(started);
        if (now < due || (isDriven && now - unansweredSince < Patience))
        {
            return false;
        }

        // Time that was lost is not made up in a burst.
        due = (now - due > Period ? now : due) + Period;
        return true;
    }

    /// <summary>Notes that a step's outcome has been sent.</summary>
    public void Await() => unansweredSince = scale > 1 ? realTime.GetElapsedTime(started) : null;
}
