using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Navigation;

/// <summary>What a robot is doing. Its name in lower case is what ROS is told.</summary>
internal enum Activity
{
    Idle,
    Planning,
    Driving,
    Docking,
    Charging,
    Waiting,
    Arrived,
    Refused,
    Stranded,
}

/// <summary>How a <see cref="Mission"/> acts on the world. What comes of an order is reported to it later.</summary>
internal interface IMissionLinks
{
    /// <summary>Asks the planner until it answers, in place of any earlier question.</summary>
    void Ask(PlanRouteRequestMsg request, Action<PlanRouteResponseMsg> answered);

    /// <summary>Has a leg driven, or with null stops the robot. Either ends any earlier order.</summary>
    void Drive(Leg? leg);

    /// <summary>Starts docking at a charger; false where the robot has only to stand there.</summary>
    bool TryDock(string charger);

    /// <summary>Tells what the robot now does, and why.</summary>
    void Announce(Activity activity, string message);
}
