namespace RobotPlanner.Formats.Peers;

/// <summary>
/// Abandons the item being imported, or the whole file. It becomes a fault and never leaves the importer.
/// </summary>
internal sealed class ImportException(TextPosition at, string message) : Exception(message)
{
    public TextPosition At => at;
}
