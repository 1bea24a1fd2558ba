namespace RobotPlanner.Ros;

/// <summary>
/// A fault that the user can mend: a bad argument, name, parameter or environment variable, or a missing library.
/// The message is complete, and meant to be shown without a stack trace.
/// </summary>
/// <param name="message">What is wrong and where.</param>
public sealed class RosException(string message) : Exception(message);
