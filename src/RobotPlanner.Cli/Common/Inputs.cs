using System.CommandLine;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;

namespace RobotPlanner.Cli.Common;

/// <summary>Reads a command's files: it prints their warnings, and ends the command with all their errors.</summary>
internal static class Inputs
{
    /// <summary>The status that <c>--json</c> prints when the roadmap cannot be loaded.</summary>
    public const string NoRoadmap = "no_roadmap";

    public static Argument<string> RoadmapArgument() => new("ROADMAP") { Description = "The roadmap's YAML file" };

    /// <exception cref="BadInputException">The file has errors.</exception>
    public static Roadmap LoadRoadmap(string path, Terminal terminal) =>
        Require(Loading(path, terminal, () => RoadmapFile.Load(path)), terminal, NoRoadmap);

    /// <summary>Shows a terminal that a file is being read, if that takes long.</summary>
    public static T Loading<T>(string path, Terminal terminal, Func<T> load)
    {
        using var progress = new ProgressDisplay(terminal, $"Loading {Path.GetFileName(path)}");
        return load();
    }

    /// <exception cref="BadInputException">The result has errors.</exception>
    public static T Require<T>(
        ReadResult<T> result, Terminal terminal, string status = BadInputException.InvalidRequest)
        where T : class
    {
        if (!result.Succeeded)
        {
            throw new BadInputException(string.Join('\n', result.Faults), status);
        }

        foreach (var warning in result.Warnings)
        {
            terminal.Error.WriteLine(warning);
        }

        return result.Value;
    }
}
