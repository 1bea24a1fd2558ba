namespace RobotPlanner.Core.Solvers;

/// <summary>How a <see cref="Router"/> finds chains. Both modes give the same ones.</summary>
public enum RouterMode
{
    /// <summary>It reads them from all-pairs tables.</summary>
    Tables = 0,

    /// <summary>It searches for each one.</summary>
    OnDemand = 1,
}
