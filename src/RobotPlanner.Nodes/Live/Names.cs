using RobotPlanner.Formats;

namespace RobotPlanner.Nodes.Live;

/// <summary>Puts names into messages.</summary>
internal static class Names
{
    /// <summary>The first few names, quoted, and a count of the rest.</summary>
    public static string List(IReadOnlyList<string> names) => Fault.Printable(Phrases.List(names));
}
