namespace RobotPlanner.Cli.Common;

/// <summary>Ends a command with a message for the user and <see cref="ExitCode.BadInput"/>.</summary>
/// <param name="message">What is wrong and where.</param>
/// <param name="status">The status that <c>--json</c> prints.</param>
internal sealed class BadInputException(string message, string status = BadInputException.InvalidRequest)
    : Exception(message)
{
    public const string InvalidRequest = "invalid_request";

    public string Status { get; } = status;
}
