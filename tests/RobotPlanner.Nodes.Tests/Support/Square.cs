using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;

namespace RobotPlanner.Nodes.Tests;

/// <summary>
/// A roadmap small enough to plan on by eye. From a to c it is 2 by b, or 6 by d, or 1 through the gate.
/// </summary>
internal static class Square
{
    public const string Text = """
        waypoints:
          a: {x: 0, y: 0}
          b: {x: 10, y: 0, charger: true}
          c: {x: 10, y: 10}
          d: {x: 0, y: 10}
          island: {x: 50, y: 50}
        arcs:
          - {from: a, to: b, id: main, two_way: true, energy: [0.5, 1, 1.5]}
          - {from: b, to: c, two_way: true, energy: [0.5, 1, 1.5]}
          - {from: a, to: d, two_way: true, energy: 3}
          - {from: d, to: c, energy: 3}
          - {from: a, to: c, id: gate, energy: 1, closed: true}

        """;

    /// <summary>The same, with the lane from a to b under another id.</summary>
    public static string Renamed { get; } = Text.Replace("id: main", "id: high_street", StringComparison.Ordinal);

    public static Roadmap Roadmap { get; } = Parse(Text);

    public static Roadmap Parse(string text) =>
        RoadmapFile.Parse(text) is var result && result.Succeeded
            ? result.Value
            : throw new FormatException($"{result.Errors[0]}");

    public static string[] ClosedArcs(this Roadmap roadmap) =>
    [
        .. roadmap.Arcs.Where(arc => arc.IsClosed)
            .Select(arc => $"{roadmap.Waypoints[arc.From].Id}->{roadmap.Waypoints[arc.To].Id}"),
    ];
}
