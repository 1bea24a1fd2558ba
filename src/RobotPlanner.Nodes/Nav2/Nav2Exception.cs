namespace RobotPlanner.Nodes.Nav2;

/// <summary>The kinds of failure that Nav2's error codes tell apart.</summary>
internal enum Nav2Error
{
    Unknown,
    Transform,
    BadGraph,
    StartOffGraph,
    GoalOffGraph,
    Timeout,
    NoRoute,
    OperationFailed,
    NoGoals,
}

/// <summary>Why a goal is aborted.</summary>
internal sealed class Nav2Exception(Nav2Error error, string message) : Exception(message)
{
    public Nav2Error Error => error;

    /// <summary>The code in the result of a route action.</summary>
    public ushort RouteCode => error switch
    {
        Nav2Error.Transform => 401,
        Nav2Error.BadGraph => 402,
        Nav2Error.StartOffGraph or Nav2Error.GoalOffGraph => 403,
        Nav2Error.Timeout => 404,
        Nav2Error.NoRoute => 405,
        Nav2Error.OperationFailed => 406,
        _ => 400,
    };

    /// <summary>The code in the result of a path action, whose codes start at <paramref name="first"/>.</summary>
    public ushort PathCode(int first) => (ushort)(first + error switch
    {
        Nav2Error.Transform => 2,
        Nav2Error.StartOffGraph => 3,
        Nav2Error.GoalOffGraph => 4,
        Nav2Error.Timeout => 7,
        Nav2Error.NoRoute => 8,
        Nav2Error.NoGoals => 9,
        _ => 0,
    });
}
