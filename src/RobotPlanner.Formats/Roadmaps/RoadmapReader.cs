using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats;

/// <summary>Reads a roadmap in one pass, holding only one waypoint or arc as YAML at a time.</summary>
internal static class RoadmapReader
{
    /// <summary>Null after an error.</summary>
    public static RoadmapSource? Load(string path, FaultList faults, bool allowUnpriced = false) =>
        InputFile.Read(path, faults, Limits.RoadmapBytes, stream => Read(stream, faults, allowUnpriced));

    /// <summary>Null after an error.</summary>
    public static RoadmapSource? Read(Stream stream, FaultList faults, bool allowUnpriced = false) =>
        TextInput.Open(stream, faults) is { } open ? Read(open, faults, allowUnpriced) : null;

    /// <summary>Null after an error.</summary>
    public static RoadmapSource? Parse(
        string text, FaultList faults, bool allowUnpriced = false, bool allowEmpty = false) =>
        Read(() => new StringReader(text), faults, allowUnpriced, allowEmpty);

    private static RoadmapSource? Read(
        Func<TextReader> open, FaultList faults, bool allowUnpriced, bool allowEmpty = false)
    {
        var metadata = new MetadataReader(faults);
        var versions = new FormatVersions(faults);
        var waypoints = new WaypointSection(metadata, versions, faults);
        var arcs = new ArcSection(waypoints, metadata, versions, faults) { AllowsUnpriced = allowUnpriced };
        var yaml = new YamlReader(open, faults)
        {
            MaxHeld = Limits.HeldRoadmapValues,
            Divert = (key, kind) => (key, kind) switch
            {
                ("waypoints", YamlKind.Mapping) => (id, value) => waypoints.Add(id!, value),
                ("arcs", YamlKind.Sequence) => (_, value) => arcs.Add(value),
                _ => null,
            },
        };
        var whole = yaml.Read();
        var root = whole ?? yaml.PartialRoot;
        if (root.IsEmpty)
        {
            faults.Error(root.Position, "the file is empty; expected a roadmap with 'waypoints' and 'arcs'");
            return null;
        }

        if (!IsReadable(root, faults)
            || YamlFields.Open(root, "a roadmap", SettingsReader.Keys, faults) is not { } fields)
        {
            return null;
        }

        var settings = new SettingsReader(fields, metadata, versions, faults);
        var hasWaypoints = waypoints.AddRest(fields["waypoints"]);
        arcs.AddRest(fields["arcs"]);
        if (whole is null)
        {
            // What the arcs refer to may stand in the part that could not be read.
            return null;
        }

        var isMisspelt = root["waypoints"] is null && fields.Mentions("waypoints", SettingsReader.Keys);
        if (hasWaypoints && waypoints.Count == 0 && !isMisspelt && !(allowEmpty && arcs.IsEmpty))
        {
            faults.Error((root["waypoints"] ?? root).Position, "expected at least one waypoint under 'waypoints'");
        }

        versions.Check(fields["version"]);
        var (resolved, places) = arcs.Resolve(settings);
        if (faults.HasErrors)
        {
            return null;
        }

        try
        {
            var roadmap = new Roadmap(waypoints.ToImmutable(), resolved, settings.Settings);
            ProfileSection.CheckAvoided(fields["profiles"], roadmap, faults);
            return faults.HasErrors ? null : new RoadmapSource(roadmap, waypoints.Places, places);
        }
        catch (GainingCycleException cycle)
        {
            faults.Error(places[cycle.Arcs[0]], cycle.Message);
            return null;
        }
    }

    // A newer format, or another program's, would otherwise drown in errors that mean nothing.
    private static bool IsReadable(YamlNode root, FaultList faults)
    {
        if (root["version"] is { } version && version.TryNumber(out var number) && number > FormatVersions.Newest)
        {
            faults.Clear();
            faults.Error(version.Position, $"format version {Fault.Quote(version.Text!)} is newer than this release "
                + $"reads (up to {FormatVersions.Newest}); upgrade Robot Planner");
            return false;
        }

        var advice = root["waypoints"] is not null || root["arcs"] is not null ? null
            : root["image"] is not null && root["resolution"] is not null ? "an occupancy map; pass it with --map"
            : (root["features"] ?? root["levels"] ?? root["layouts"] ?? root["pointset"]) is not null
                ? "another program's map; convert it with 'robot-planner import'"
            : null;
        if (advice is not null)
        {
            faults.Clear();
            faults.Error(
                root.Position, $"expected a roadmap with 'waypoints' and 'arcs', but this looks like {advice}");
        }

        return advice is null;
    }
}
