using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Formats.Occupancy;

/// <summary>Decides which floor of a roadmap an occupancy map shows, alike for all that take one.</summary>
internal static class MapFloor
{
    /// <summary>The floor asked for, or else that of the first waypoint with a position; null is unnamed.</summary>
    /// <param name="roadmap">The roadmap.</param>
    /// <param name="asked">The floor that the user named, if any.</param>
    /// <param name="setting">The option or parameter that names it.</param>
    /// <param name="faults">Gets an error for an unknown floor, and a warning for a guess.</param>
    public static string? Choose(Roadmap roadmap, string? asked, string setting, FaultList faults)
    {
        string?[] floors =
            [.. roadmap.Waypoints.Where(at => at.Position is not null).Select(at => at.Floor).Distinct()];
        if (floors.Length == 0)
        {
            faults.Warn(default, "no waypoint has a position, so the occupancy map is not used");
        }
        else if (asked is not null && !floors.Contains(asked))
        {
            var hint = Spelling.Hint(asked, floors.OfType<string>());
            faults.Error(default, $"no waypoint with a position is on {setting} {Fault.Quote(asked)}{hint}");
        }
        else if (asked is null && floors.Length > 1)
        {
            var first = floors[0] is { } name ? $"floor {Fault.Quote(name)}" : "the unnamed floor";
            faults.Warn(default, $"the occupancy map is taken to show only {first}; name another with {setting}");
        }

        return asked ?? floors.FirstOrDefault();
    }
}
