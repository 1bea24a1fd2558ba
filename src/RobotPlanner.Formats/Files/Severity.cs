namespace RobotPlanner.Formats;

/// <summary>How much a <see cref="Fault"/> matters.</summary>
public enum Severity
{
    /// <summary>The file cannot be used.</summary>
    Error,

    /// <summary>The file can be used, but may not say what its author meant.</summary>
    Warning,
}
