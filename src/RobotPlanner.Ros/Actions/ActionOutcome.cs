namespace RobotPlanner.Ros;

/// <summary>How a goal ended, as its client saw it.</summary>
internal enum GoalEnding
{
    Succeeded,
    Aborted,
    Canceled,
    Rejected,

    /// <summary>The server left, fell silent or forgot the goal, so that its fate is not known.</summary>
    Lost,
}

/// <summary>The end of a goal, with its result, which is empty where the server sent none.</summary>
internal readonly record struct ActionOutcome<TResult>(GoalEnding Ending, TResult Result);
