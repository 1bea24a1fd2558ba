using System.Text.Json;

namespace RobotPlanner.Editor.Editing;

/// <summary>One change that the page asks for.</summary>
/// <param name="Action">What to do: <c>add</c>, <c>set</c>, <c>delete</c>, or for a waypoint <c>rename</c>.</param>
internal sealed record Edit(string Action)
{
    /// <summary>The id of the waypoint that it concerns; null where it concerns a lane.</summary>
    public string? Waypoint { get; init; }

    /// <summary>The index of that lane.</summary>
    public int Lane { get; init; }

    /// <summary>A waypoint's new id.</summary>
    public string? Name { get; init; }

    /// <summary>The keys to set, as in the file. A null takes its key out.</summary>
    public OrderedDictionary<string, JsonElement> Values { get; init; } = [];

    /// <summary>For a new waypoint, the id of another to which it gets a two-way lane; null for none.</summary>
    public string? JoinedTo { get; init; }
}
