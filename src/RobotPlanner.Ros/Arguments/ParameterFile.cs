using System.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace RobotPlanner.Ros;

/// <summary>Reads ROS parameter files, and the YAML values of <c>-p</c>.</summary>
internal sealed class ParameterFile
{
    private const string Marker = "ros__parameters";
    private const int LargestFile = 16 << 20;
    private const int DeepestNesting = 64;

    private readonly string path;
    private readonly Parser parser;
    private readonly List<ParameterOverride> values = [];
    private readonly Dictionary<AnchorName, (string[] Items, bool IsList)> anchors = [];

    private ParameterFile(string path, string text)
    {
        this.path = path;
        parser = new(new StringReader(text));
    }

    /// <summary>
    /// Reads <c>[node:]name:=value</c>. A value that is not a YAML scalar or list is taken as it stands.
    /// </summary>
    public static ParameterOverride ParseArgument(string argument)
    {
        var (node, name, text) = RemapRule.Split(argument, "name:=value");
        (string[] Items, bool IsList) value = ([text], false);
        if (text.TrimStart() is ['[' or '"' or '\'', ..])
        {
            var file = new ParameterFile("-p " + name, text);
            file.ReadDocuments(() => value = file.ReadValue());
        }

        return new(node is null ? "/**" : "/**/" + node, name, value.Items, value.IsList, "-p " + argument);
    }

    public static List<ParameterOverride> Read(string path) => Parse(path, ReadText(path));

    public static List<ParameterOverride> Parse(string path, string text)
    {
        var file = new ParameterFile(path, text);
        file.ReadDocuments(() => file.ReadNodes("", 0));
        return file.values;
    }

    private static string ReadText(string path)
    {
        try
        {
            using var reader = new StreamReader(path, new UTF8Encoding(false, throwOnInvalidBytes: true));
            var text = new StringBuilder();
            var block = new char[4096];
            while (reader.Read(block) is > 0 and var count)
            {
                if (text.Append(block, 0, count).Length > LargestFile)
                {
                    throw new RosException($"{path}: a parameter file may hold at most {LargestFile >> 20} MiB");
                }
            }

            return text.ToString() is var result && !result.Contains('\0')
                ? result
                : throw new DecoderFallbackException();
        }
        catch (DecoderFallbackException)
        {
            throw new RosException($"{path}: the parameter file is not UTF-8 text; save it as UTF-8");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var reason =
                Directory.Exists(path) ? "it is a folder" : !File.Exists(path) ? "no such file" : error.Message;
            throw new RosException($"cannot read the parameter file '{path}': {reason}");
        }
    }

    private void ReadDocuments(Action readRoot)
    {
        try
        {
            parser.Consume<StreamStart>();
            while (parser.TryConsume<DocumentStart>(out _))
            {
                readRoot();
                parser.Consume<DocumentEnd>();
            }
        }
        catch (YamlException error)
        {
            // A tab is reported with the whole value that it spoils, and stands at the end of that.
            var place = error.Message.Contains(" tab ", StringComparison.Ordinal) ? error.End : error.Start;
            throw new RosException($"{Place(place)}: {error.Message}");
        }
        catch (InvalidOperationException)
        {
            // YamlDotNet's scanner throws this on some unclosed brackets.
            throw Fault("what follows is not valid YAML");
        }
    }

    private void ReadNodes(string prefix, int depth) => ReadMapping(
        depth,
        $"expected a node name with '{Marker}:' under it, and the parameters under that",
        key =>
        {
            if (key != Marker)
            {
                ReadNodes($"{prefix}/{key}", depth + 1);
            }
            else if (depth == 0)
            {
                throw Fault($"'{Marker}' must stand under a node name, or under /** for all nodes");
            }
            else
            {
                ReadParameters(prefix, "", depth + 1);
            }
        });

    private void ReadParameters(string nodes, string prefix, int depth) => ReadMapping(
        depth,
        "expected 'name: value' lines",
        key =>
        {
            if (parser.Accept<MappingStart>(out _))
            {
                ReadParameters(nodes, $"{prefix}{key}.", depth + 1);
                return;
            }

            var source = Place(parser.Current!.Start);
            var (items, isList) = ReadValue();
            values.Add(new(nodes, prefix + key, items, isList, source) { IsSpecific = !nodes.EndsWith('*') });
        });

    private void ReadMapping(int depth, string expected, Action<string> readEntry)
    {
        if (parser.Accept<Scalar>(out var empty) && empty.Value.Length == 0)
        {
            parser.MoveNext();
            return;
        }

        if (depth > DeepestNesting || !parser.TryConsume<MappingStart>(out _))
        {
            throw Fault(depth > DeepestNesting ? $"nested more than {DeepestNesting} levels deep" : expected);
        }

        while (!parser.TryConsume<MappingEnd>(out _))
        {
            readEntry(ReadScalar("expected a name"));
        }
    }

    private (string[] Items, bool IsList) ReadValue()
    {
        if (parser.Accept<AnchorAlias>(out var alias))
        {
            var known = anchors.TryGetValue(alias.Value, out var earlier)
                ? earlier
                : throw Fault($"*{alias.Value} must name an earlier value or list");
            parser.MoveNext();
            return known;
        }

        var anchor = (parser.Current as NodeEvent)?.Anchor ?? AnchorName.Empty;
        var isList = parser.TryConsume<SequenceStart>(out _);
        List<string> items = isList ? [] : [ReadScalar("expected a value or a list")];
        while (isList && !parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadScalar("a list may hold only plain values"));
        }

        return anchor.IsEmpty ? ([.. items], isList) : anchors[anchor] = ([.. items], isList);
    }

    private string ReadScalar(string expected) =>
        parser.TryConsume<Scalar>(out var scalar) ? scalar.Value : throw Fault(expected);

    private string Place(Mark mark) => $"{path}:{mark.Line}:{mark.Column}";

    private RosException Fault(string message) => new($"{Place(parser.Current?.Start ?? Mark.Empty)}: {message}");
}
