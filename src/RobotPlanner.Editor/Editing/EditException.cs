namespace RobotPlanner.Editor.Editing;

/// <summary>
/// A request of the page that cannot be carried out. Its message is for the operator, and nothing has changed.
/// </summary>
internal sealed class EditException(string message) : Exception(message)
{
    /// <summary>
    /// Whether the cause is that the file changed on disk, so that the operator must choose a version.
    /// </summary>
    public bool IsConflict { get; init; }
}
