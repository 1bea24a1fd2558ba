namespace RobotPlanner.Formats.Yaml;

/// <summary>A fault past which a YAML text cannot be read. <see cref="YamlReader"/> reports it.</summary>
internal sealed class YamlStopException(TextPosition position, string message) : Exception(message)
{
    public TextPosition Position => position;
}
