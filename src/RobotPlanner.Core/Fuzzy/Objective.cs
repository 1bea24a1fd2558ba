namespace RobotPlanner.Core.Fuzzy;

/// <summary>What makes one route better than another.</summary>
public enum Objective
{
    /// <summary>The least score.</summary>
    Expected = 0,

    /// <summary>The least worst case, <c>u4</c>.</summary>
    WorstCase = 1,

    /// <summary>The least score of the time taken. Every open arc must have a time.</summary>
    Time = 2,
}
