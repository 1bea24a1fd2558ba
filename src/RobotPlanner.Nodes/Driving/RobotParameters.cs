using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Driving;

/// <summary>Declares the robot node's parameters.</summary>
internal sealed class RobotParameters
{
    /// <exception cref="RosException">A value is not valid.</exception>
    public RobotParameters(RosNode node)
    {
        var given = node.Parameters;
        Roadmap = PathParameters.ExpandHome(
            given.Fixed("roadmap", "", "The roadmap file that the planner serves.", PathParameters.CheckRoadmap));
        Planner = given.Fixed("planner", "/" + PlannerNode.DefaultName, "The planner's node.");
        Start = given.Fixed("start", "", "The waypoint to start at. Empty for the first charger.");
        GoalFloor = given.Declare(
            "goal_floor", "", new() { Description = "The floor of the next goals. Empty to tell it by height." });
        KeepReserve = given.Fixed("keep_reserve", true, "Keep enough to go on from each goal to a charger.");

        var capacity = given.Fixed("capacity", 20, 1e-9, 1e15, "The energy of a full battery, in the roadmap's unit.");
        var share = given.Fixed("initial_charge", 1, 0, 1, "The share of the capacity on board at the start.");
        var drain = given.Fixed("drain", "likely", "What driving really costs: likely or worst_case.", name =>
            name is "likely" or "worst_case" ? null : "expected likely or worst_case");
        Battery = new(capacity, capacity * share)
        {
            ChargeTime = given.Fixed("charge_time", 10, 0.001, 1e6, "The seconds from empty to full."),
            DrainsWorstCase = drain == "worst_case",
            DrainFactor = given.Fixed("drain_factor", 1, 0, 100, "How many times that it costs."),
        };

        ExternalOdometry = given.Fixed(
            "external_odometry", false, "Take the pose from odom, in the roadmap's coordinates, as with Gazebo.");
        PublishClock = given.Fixed("publish_clock", !ExternalOdometry, "Keep the time, on /clock.", wanted =>
            wanted && ExternalOdometry ? "with external_odometry the time is kept by whatever moves the robot" : null);
        TimeScale =
            given.Fixed("time_scale", 1, 0.01, 50, "The most simulated seconds in a real one, with publish_clock.");

        // Frames are global, so the robots of a fleet are told apart by their namespaces.
        var prefix = node.Namespace == "/" ? "" : node.Namespace[1..] + "/";
        OdomFrame =
            given.Fixed("odom_frame", prefix + "odom", "The odometry's frame, which coincides with the roadmap's.");
        BaseFrame = given.Fixed("base_frame", prefix + "base_link", "The robot's frame.");
        Commands = new(node);
        given.DeclareReadOnly();
        given.WarnOfUndeclared();
    }

    public string Roadmap { get; }

    public string Planner { get; }

    public string Start { get; }

    public Parameter<string> GoalFloor { get; }

    public bool KeepReserve { get; }

    public RobotBattery Battery { get; }

    public bool ExternalOdometry { get; }

    public bool PublishClock { get; }

    public double TimeScale { get; }

    public string OdomFrame { get; }

    public string BaseFrame { get; }

    public CommandTopic Commands { get; }
}
