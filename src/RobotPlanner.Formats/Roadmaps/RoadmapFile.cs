using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Formats;

/// <summary>Reads and writes roadmap files. Thread-safe.</summary>
public static class RoadmapFile
{
    /// <summary>The newest format version that this release reads. It writes the lowest that holds a roadmap.</summary>
    public static int FormatVersion => FormatVersions.Newest;

    /// <summary>
    /// Reads a file or a pipe. Bad input, a missing file too, comes back as faults and is never thrown.
    /// </summary>
    public static ReadResult<Roadmap> Load(string path)
    {
        var faults = new FaultList(path);
        return faults.ToResult(RoadmapReader.Load(path, faults)?.Roadmap);
    }

    /// <summary>Reads a roadmap from its text.</summary>
    /// <param name="text">The YAML.</param>
    /// <param name="name">The file name that its faults carry.</param>
    public static ReadResult<Roadmap> Parse(string text, string name = "roadmap.yaml")
    {
        var faults = new FaultList(name);
        return faults.ToResult(RoadmapReader.Parse(text.TrimStart('\uFEFF'), faults)?.Roadmap);
    }

    /// <summary>Writes a roadmap as YAML that reads back the same.</summary>
    /// <exception cref="ArgumentException">
    /// The format cannot hold it: it has no waypoint, a name is empty or overlong, or arcs other than the two
    /// directions of a lane share an id.
    /// </exception>
    public static void Write(Roadmap roadmap, TextWriter writer) => RoadmapWriter.Write(roadmap, writer);

    /// <summary>Writes a roadmap to a file, atomically: after a failure the file is as it was.</summary>
    /// <exception cref="IOException">The file cannot be written.</exception>
    /// <exception cref="ArgumentException">As for <see cref="Write"/>.</exception>
    public static void Save(Roadmap roadmap, string path) =>
        AtomicFile.WriteText(path, writer => Write(roadmap, writer));
}
