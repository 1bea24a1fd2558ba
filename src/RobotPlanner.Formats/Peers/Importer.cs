using RobotPlanner.Formats.Logs;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers;

/// <summary>Reads the roadmaps of other projects. Bad input comes back as faults and is never thrown.</summary>
internal static class Importer
{
    // The characters that tell JSON, XML and YAML apart.
    private const int HeadLength = 4096;

    public static ReadResult<ImportedRoadmap> Load(string path, ImportOptions options)
    {
        var faults = new FaultList(path);
        return faults.ToResult(
            InputFile.Read(path, faults, Limits.WholeFileBytes, stream => Read(stream, options, faults)));
    }

    public static ReadResult<ImportedRoadmap> Parse(byte[] content, string name, ImportOptions options)
    {
        var faults = new FaultList(name);
        return faults.ToResult(Read(new MemoryStream(content), options, faults));
    }

    private static ImportedRoadmap? Read(Stream stream, ImportOptions options, FaultList faults)
    {
        try
        {
            return Detect(stream, faults) is { } format && !faults.HasErrors ? Convert(format, options, faults) : null;
        }
        catch (ImportException failure)
        {
            faults.Error(failure.At, failure.Message);
            return null;
        }
    }

    /// <summary>Null after an error.</summary>
    private static PeerFormat? Detect(Stream stream, FaultList faults)
    {
        if (TextInput.Open(stream, faults) is not { } open)
        {
            return null;
        }

        var head = new char[HeadLength].AsSpan();
        head = head[..open().ReadBlock(head)];
        if (JsonTree.IsJson(head))
        {
            var (json, features) = JsonTree.Parse(open(), stream.Length, faults);
            return PeerFormat.Detect(json, features);
        }

        if (XmlTree.IsXml(head))
        {
            return PeerFormat.Detect(XmlTree.Parse(open()), []);
        }

        stream.Position = 0;
        if (CsvFile.Open(stream, faults) is { } table && PeerFormat.Detect(table, faults) is { } arcList)
        {
            return arcList;
        }

        return new YamlReader(open, faults).Read() is { } yaml && !faults.HasErrors
            ? PeerFormat.Detect(yaml, yaml.List("features"))
            : null;
    }

    private static ImportedRoadmap? Convert(PeerFormat format, ImportOptions options, FaultList faults)
    {
        foreach (var option in options.Given.Except(format.Options))
        {
            faults.Warn(default, $"{option} is ignored: it does not apply to this {format.Name}");
        }

        var draft = new RoadmapDraft(faults);
        format.Read(options, draft);
        draft.Extras.Set(RoadmapDraft.OriginKey, format.Key);
        return draft.Finish() is { } roadmap
            ? new ImportedRoadmap(roadmap, draft.Selection is null ? format.Name : $"{format.Name}, {draft.Selection}")
            : null;
    }
}
