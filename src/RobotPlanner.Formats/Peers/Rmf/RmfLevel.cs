using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers.Rmf;

/// <summary>One level of a navigation graph, as read from its file or generated from a building.</summary>
internal sealed record RmfLevel(string Name)
{
    public List<Vertex> Vertices { get; } = [];

    public List<Lane> Lanes { get; } = [];

    /// <summary>A vertex in metres, with a mapping of its options, such as <c>name</c> and <c>lift</c>.</summary>
    internal sealed record Vertex(YamlNode Source, Position Position, YamlNode? Options);

    /// <summary>One direction of a lane, between two indices into the level's vertices.</summary>
    internal sealed record Lane(YamlNode Source, int From, int To, YamlNode? Options)
    {
        /// <summary>Its length on the ground, where the projection stretches it.</summary>
        public double? Length { get; init; }

        /// <summary>
        /// The doors that it crosses in a building. A navigation graph names only one, in its options.
        /// </summary>
        public IEnumerable<string> Doors { get; init; } = [];
    }
}
