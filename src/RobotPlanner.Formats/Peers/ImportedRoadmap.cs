using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Formats.Peers;

/// <summary>A roadmap made from another project's file.</summary>
/// <param name="Roadmap">The roadmap, priced by the starter model.</param>
/// <param name="Origin">The format, and the part of the file that was taken.</param>
internal sealed record ImportedRoadmap(Roadmap Roadmap, string Origin)
{
    /// <summary>Writes the roadmap, with comments on where it came from and on its estimated energies.</summary>
    public void Write(TextWriter writer, string sourceName) => RoadmapWriter.Write(
        Roadmap,
        writer,
        new RoadmapComments { Header = $"Imported from {sourceName} ({Origin}).", EnergyModel = StarterModel.Comment });
}
