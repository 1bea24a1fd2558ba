using System.Globalization;
using System.Text.RegularExpressions;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Bags.Storage;

/// <summary>The files of one ROS 2 bag, in the order of recording.</summary>
/// <param name="name">What the user called it.</param>
/// <param name="files">Its MCAP or SQLite files.</param>
internal sealed partial class Bag(string name, IEnumerable<string> files)
{
    private const string MetadataName = "metadata.yaml";
    private const string Packed = ".zstd";

    /// <summary>The path of its metadata, which need not exist.</summary>
    public string Metadata => Path.Join(name, MetadataName);

    public IReadOnlyList<string> Files { get; } = [.. files.OrderBy(Stem, StringComparer.Ordinal).ThenBy(SplitNumber)];

    /// <summary>The bag that a path names as its folder, its metadata or one of its files; null for none.</summary>
    public static Bag? At(string path)
    {
        if (Path.GetFileName(path) == MetadataName && File.Exists(path))
        {
            path = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        }

        if (!Directory.Exists(path))
        {
            return StorageFile.IsOne(path) ? new Bag(path, [path]) : null;
        }

        // The metadata is not relied on, as a recorder that crashed wrote none. It may also have left a file twice.
        var found = Directory.GetFiles(path).Where(file => StorageName().IsMatch(file)).ToHashSet();
        var files = found.Where(file => !(file.EndsWith(Packed, StringComparison.Ordinal)
            && found.Contains(file[..^Packed.Length])));
        return new Bag(path, files);
    }

    /// <summary>One bag of two, where they are the splits of one recording, as a shell's * lists them.</summary>
    public Bag? Join(Bag next) =>
        next.Files is [var file] && Files is [var first, ..] && SplitNumber(file) >= 0 && Stem(file) == Stem(first)
            ? new Bag(name, Files.Union(next.Files))
            : null;

    /// <summary>Reports a folder that is no one bag, and files that its metadata lists in vain.</summary>
    public void Check(FaultList faults)
    {
        if (Files.Count == 0)
        {
            faults.Error(
                default, "expected a bag's folder, found no .mcap or .db3 file in it; name each bag by itself");
        }

        var ignored = new FaultList(Metadata);
        var root = TextInput.ReadAll(Metadata, ignored) is { } text ? YamlReader.Parse(text, ignored) : null;
        var listed = root?["rosbag2_bagfile_information"]?["relative_file_paths"]?.Items ?? [];
        static string Plain(string? file) => Path.GetFileName(file ?? "").Replace(Packed, "", StringComparison.Ordinal);
        if (listed.Select(item => Plain(item.Text)).Except(Files.Select(Plain)).ToArray() is [_, ..] missing)
        {
            faults.Warn(default, $"{MetadataName} lists files that are not there: {Phrases.List(missing)}");
        }
    }

    /// <summary>Passes on the messages of the chosen topics, until a file cannot be read at all.</summary>
    public void Read(TopicChooser choose, FaultList faults)
    {
        foreach (var file in Files.TakeWhile(_ => !faults.HasErrors))
        {
            var own = new FaultList(file);
            StorageFile.Read(file, choose, own);
            foreach (var fault in own.ToResult(file).Faults)
            {
                // A crash may spoil the last split whole, and that must not cost the others.
                var isFatal = fault.Severity == Severity.Error && (file == Files[0] || file != Files[^1]);
                Action<TextPosition, string> report = isFatal ? faults.Error : faults.Warn;
                report(default, Files is [var only] && only == name
                    ? fault.Message
                    : $"{Path.GetFileName(file)}: {fault.Message}");
            }
        }
    }

    private static string Stem(string file) => SplitName().Match(file) is { Success: true } split
        ? file[..split.Index]
        : file;

    private static int SplitNumber(string file) => SplitName().Match(file) is { Success: true } split
        ? int.Parse(split.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
        : -1;

    [GeneratedRegex(@"\.(mcap|db3)(\.zstd)?\z")]
    private static partial Regex StorageName();

    [GeneratedRegex(@"_([0-9]{1,9})\.(mcap|db3)(\.zstd)?\z")]
    private static partial Regex SplitName();
}
