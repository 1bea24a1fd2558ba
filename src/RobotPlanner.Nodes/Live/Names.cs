using RobotPlanner.Formats;

namespace RobotPlanner.Nodes.Live;

/// <summary>Puts names into messages.</summary>
internal static class Names
{
    private const int MaxListed = 10;

    /// <summary>The first few names, quoted, and a count of the rest.</summary>
    public static string List(IReadOnlyList<string> names) =>
        Fault.Printable(string.Join(", ", names.Take(MaxListed).Select(Fault.Quote)))
        + (names.Count > MaxListed ? $" and {names.Count - MaxListed} more" : "");
}
