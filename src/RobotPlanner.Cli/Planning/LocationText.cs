using System.CommandLine;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Cli.Planning;

/// <summary>
/// Reads a start or a goal as it is typed: a waypoint's id, <c>@x,y</c>, <c>@x,y,floor</c> or <c>@x,y,z=height</c>.
/// </summary>
internal static class LocationText
{
    private const string HeightPrefix = "z=";

    public static Argument<string> Argument(string name, string meaning) =>
        new(name) { Description = $"{meaning}: a waypoint's id, or a pose as @x,y[,floor]" };

    /// <exception cref="BadInputException">It begins like a pose, but is neither a pose nor an id.</exception>
    public static Location Parse(string text, Roadmap roadmap)
    {
        if (!text.StartsWith('@') || roadmap.TryFindWaypoint(text, out _))
        {
            return text;
        }

        var parts = text[1..].Split(',', 3, StringSplitOptions.TrimEntries);
        if (parts.Length >= 2 && Numbers.TryParse(parts[0], out var x) && Numbers.TryParse(parts[1], out var y))
        {
            var level = parts.ElementAtOrDefault(2);
            if (level?.StartsWith(HeightPrefix, StringComparison.Ordinal) != true)
            {
                return new Pose(x, y) { Floor = level };
            }

            if (Numbers.TryParse(level[HeightPrefix.Length..], out var z))
            {
                return new Pose(x, y) { Z = z };
            }
        }

        throw new BadInputException(
            $"expected a pose as @x,y or @x,y,floor, such as @1.5,-2, found {Wording.Quote(text)}");
    }
}
