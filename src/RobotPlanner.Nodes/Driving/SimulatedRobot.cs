using RobotPlanner.Nodes.Navigation;
using RobotPlanner.Nodes.Sensing;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Driving;

/// <summary>
/// Gives a mission what a real robot's battery and navigation would: it drains and charges by the poses that it sees,
/// and tells when a leg has been driven. Not thread-safe.
/// </summary>
internal sealed class SimulatedRobot(Whereabouts place, RobotBattery battery, Mission mission)
{
    // A single move of this many metres was not driven: the robot has been picked up.
    private const double Jump = 1;
    private const double YawReach = 0.25;

    private TimeSpan? time;

    /// <summary>Whether it stands still at a charger.</summary>
    public bool IsPluggedIn { get; private set; }

    /// <summary>Takes the robot's pose and motion at a time.</summary>
    public void Observe(PlanarPose pose, Velocity velocity, TimeSpan now)
    {
        var wasFlat = battery.IsFlat;
        var before = place.Position;

        // On a route it pays that route's prices, and elsewhere the nearest lane's.
        var isDriven = !velocity.IsStill && pose.DistanceTo(before) <= Jump;
        battery.Drain(mission.Track(pose) ?? (isDriven ? place.CostFrom(before) : default));
        var finished = mission.Activity == Activity.Driving && velocity.IsStill && IsAtEnd(mission.Legs.First(), pose);
        if (finished)
        {
            battery.Drain(mission.Legs.First().Finish());
        }

        IsPluggedIn = velocity.IsStill && (place.IsAtCharger || mission.Activity == Activity.Charging);

        // Time runs backwards when a simulation is reset.
        battery.Refill(IsPluggedIn ? Math.Max(0, (now - (time ?? now)).TotalSeconds) : 0);
        time = now;

        if (battery.IsFlat && (!wasFlat || mission.Activity == Activity.Driving))
        {
            mission.Halt(Activity.Stranded, "The battery is empty.");
        }

        var reading = new BatteryReading(battery.Charge, battery.Capacity) { IsCharging = IsPluggedIn };
        mission.Step(reading, velocity.IsStill, now);
        if (finished && mission.Activity == Activity.Driving)
        {
            mission.FinishLeg();
        }
    }

    private static bool IsAtEnd(Leg leg, PlanarPose pose) =>
        Math.Max(leg.MetresLeft, pose.DistanceTo(leg.Line.End)) <= Whereabouts.Reach
        && Math.Abs(pose.TurnTo(leg.Yaw ?? pose.Yaw)) <= YawReach;
}
