namespace RobotPlanner.Ros;

/// <summary>A transform is missing or stale. The message names the frames and the cause.</summary>
internal sealed class TransformException(string message) : Exception(message);
