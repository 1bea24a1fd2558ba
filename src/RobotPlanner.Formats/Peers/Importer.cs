using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers;

/// <summary>Reads the roadmaps of other projects. Bad input comes back as faults and is never thrown.</summary>
internal static class Importer
{
    public static ReadResult<ImportedRoadmap> Load(string path, ImportOptions options)
    {
        var faults = new FaultList(path);
        return Read(TextInput.ReadAll(path, faults), options, faults);
    }

    public static ReadResult<ImportedRoadmap> Parse(byte[] content, string name, ImportOptions options)
    {
        var faults = new FaultList(name);
        return Read(TextInput.Decode(content, faults), options, faults);
    }

    private static ReadResult<ImportedRoadmap> Read(string? text, ImportOptions options, FaultList faults)
    {
        try
        {
            var root = text is null ? null
                : JsonTree.IsJson(text) ? JsonTree.Parse(text, faults)
                : YamlReader.Parse(text, faults);
            return faults.ToResult(root is null || faults.HasErrors ? null : Convert(root, options, faults));
        }
        catch (ImportException failure)
        {
            faults.Error(failure.At, failure.Message);
            return faults.ToResult<ImportedRoadmap>(null);
        }
    }

    private static ImportedRoadmap? Convert(YamlNode root, ImportOptions options, FaultList faults)
    {
        var format = PeerFormat.Detect(root);
        if (options.Graph is not null && format != PeerFormat.RmfBuilding)
        {
            faults.Warn(default, $"--graph is ignored: this {format.Name} has no graphs to choose from");
        }

        if (options.Vehicle is not null && format != PeerFormat.Lif && format != PeerFormat.Tmap)
        {
            faults.Warn(default, $"--vehicle is ignored: this {format.Name} has no vehicle types");
        }

        var draft = new RoadmapDraft(faults);
        format.Read(root, options, draft);
        draft.Extras.Set(PeerFormat.OriginKey, format.Key);
        return draft.Finish() is { } roadmap
            ? new ImportedRoadmap(roadmap, draft.Selection is null ? format.Name : $"{format.Name}, {draft.Selection}")
            : null;
    }
}
