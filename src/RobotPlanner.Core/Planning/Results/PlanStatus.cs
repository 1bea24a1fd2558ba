namespace RobotPlanner.Core.Planning;

/// <summary>How a request ended. The numbers are the status codes of the ROS services.</summary>
public enum PlanStatus
{
    /// <summary>It was answered.</summary>
    Ok = 0,

    /// <summary>It names a waypoint, or something to avoid, that the roadmap does not have.</summary>
    UnknownWaypoint = 1,

    /// <summary>A pose is too far from every lane, or walled off from those near it.</summary>
    OffRoadmap = 2,

    /// <summary>No chain of open arcs leads there, whatever the energy.</summary>
    NoRoute = 3,

    /// <summary>There are routes, but none is safe on the energy given.</summary>
    OverBudget = 4,

    /// <summary>It is malformed, ambiguous, or past one of the <see cref="PlanLimits"/>.</summary>
    InvalidRequest = 5,

    /// <summary>There is no roadmap to plan on. For hosts of a planner, which itself always has one.</summary>
    NoRoadmap = 6,
}
