using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Driving;

/// <summary>What a robot is doing. Its name in lower case is published on <c>~/state</c>.</summary>
internal enum Activity
{
    Idle,
    Planning,
    Driving,
    Charging,
    Waiting,
    Arrived,
    Refused,
    Stranded,
}

/// <summary>How a <see cref="Navigator"/> acts on the world.</summary>
internal interface INavigatorLinks
{
    /// <summary>Gives the follower a leg, or with null stops it. Either way, no answer is awaited any more.</summary>
    void Drive(Leg? leg);

    /// <summary>Asks the planner until it answers, in place of any earlier question. The answer comes later.</summary>
    void Ask(PlanRequestMsg request, Action<PlanResponseMsg> answered);

    /// <summary>Tells what the robot now does, and why.</summary>
    void Announce(Activity activity, string message);
}
