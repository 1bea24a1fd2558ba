namespace RobotPlanner.Ros;

/// <summary>How serious a log message is. The numbers are those of <c>/rosout</c>.</summary>
public enum LogLevel
{
    /// <summary>Detail for developers; hidden by default.</summary>
    Debug = 10,

    /// <summary>Normal operation.</summary>
    Info = 20,

    /// <summary>Something unexpected that the node copes with.</summary>
    Warn = 30,

    /// <summary>Something that could not be done.</summary>
    Error = 40,

    /// <summary>The node cannot go on.</summary>
    Fatal = 50,
}
