namespace RobotPlanner.Ros.Generator;

/// <summary>A fault in a .msg, .srv or .action file.</summary>
internal sealed class DefinitionException(int line, string message) : Exception(message)
{
    /// <summary>The line, counted from 0.</summary>
    public int Line { get; } = line;
}
