namespace RobotPlanner.Cli.Common;

/// <summary>The exit statuses of every command.</summary>
internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>A valid request with no route, or none in budget.</summary>
    public const int NoRoute = 1;

    public const int BadInput = 2;
}
