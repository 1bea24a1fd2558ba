using System.Text;
using System.Text.Json;
using RobotPlanner.Formats.Yaml;
using static System.FormattableString;

namespace RobotPlanner.Formats.Peers;

/// <summary>
/// Reads JSON into the tree that YAML gives, with its places and limits. It takes comments and trailing commas.
/// </summary>
internal sealed class JsonTree
{
    private const string FeaturesKey = "features";

    private static readonly JsonReaderOptions Options =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = Limits.Depth + 1 };

    private readonly ReadOnlyMemory<byte> bytes;
    private readonly FaultList faults;
    private readonly List<(int Offset, TextPosition At)> features = [];
    private TextPosition position = TextPosition.Start;
    private int offset;

    // Where the text of the reader in use begins.
    private int readerStart;

    private JsonTree(ReadOnlyMemory<byte> bytes, FaultList faults)
    {
        this.bytes = bytes;
        this.faults = faults;
    }

    public static bool IsJson(ReadOnlySpan<char> head) => head.TrimStart() is ['{' or '[' or '/', ..];

    /// <summary>
    /// The tree, and apart from it any GeoJSON features, which are parsed anew at each pass over them.
    /// </summary>
    /// <exception cref="ImportException">The text is no JSON, or breaks a limit.</exception>
    public static (YamlNode Root, IEnumerable<YamlNode> Features) Parse(
        TextReader text, long likelyBytes, FaultList faults)
    {
        var utf8 = new MemoryStream((int)likelyBytes);
        using (var writer = new StreamWriter(utf8, leaveOpen: true))
        {
            var block = new char[1 << 14];
            for (int count; (count = text.Read(block)) > 0;)
            {
                writer.Write(block, 0, count);
            }
        }

        var tree = new JsonTree(utf8.GetBuffer().AsMemory(0, (int)utf8.Length), faults);
        var root = tree.Read(0, TextPosition.Start, isRoot: true);
        var features = tree.features.Select(feature => tree.Read(feature.Offset, feature.At, isRoot: false));
        return (root, root.List(FeaturesKey).Concat(features));
    }

    private YamlNode Read(int start, TextPosition at, bool isRoot)
    {
        readerStart = offset = start;
        position = at;
        var reader = new Utf8JsonReader(bytes.Span[start..], Options);
        try
        {
            if (isRoot)
            {
                Check(reader);
            }

            reader.Read();
            return ReadValue(ref reader);
        }
        catch (JsonException failure)
        {
            // The message ends with the place, counted from 0, and may advise a programmer to change options.
            var cause = failure.Message.Split(
                [" LineNumber:", " Change the", " Invalid JSON literal"], StringSplitOptions.None)[0];
            at = new TextPosition((int)(failure.LineNumber ?? 0) + 1, (int)(failure.BytePositionInLine ?? 0) + 1);
            throw new ImportException(at, $"not valid JSON: {(cause.Length > 200 ? "unknown word" : cause)}");
        }
        catch (InvalidOperationException)
        {
            throw new ImportException(position, "not valid JSON: this text has half of a \\u surrogate pair");
        }
    }

    /// <summary>Goes through the text once without keeping any of it, so that a refusal costs no memory.</summary>
    private void Check(Utf8JsonReader reader)
    {
        var (values, valuesBefore, inFeatures) = (0, 0, false);
        while (reader.Read())
        {
            if (reader is { CurrentDepth: 1, TokenType: JsonTokenType.PropertyName })
            {
                inFeatures = reader.ValueTextEquals(FeaturesKey);
                valuesBefore = values;
            }
            else if (inFeatures && reader is { CurrentDepth: 2, TokenType: JsonTokenType.EndObject })
            {
                // Features are held one at a time, and only their places for longer.
                values = ++valuesBefore;
            }

            var isValue = reader.TokenType
                is not (JsonTokenType.PropertyName or JsonTokenType.EndObject or JsonTokenType.EndArray);
            if ((isValue && ++values > Limits.HeldValues) || reader.CurrentDepth >= Limits.Depth)
            {
                throw new ImportException(Advance((int)reader.TokenStartIndex), values > Limits.HeldValues
                    ? Invariant($"the file holds more than {Limits.HeldValues:N0} values, which is the limit")
                    : Invariant($"nested more than {Limits.Depth} levels deep, which is the limit"));
            }
        }
    }

    private YamlNode ReadValue(ref Utf8JsonReader reader)
    {
        var at = Advance((int)reader.TokenStartIndex);
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                return new YamlNode(YamlKind.Mapping, ReadEntries(ref reader)) { Position = at };
            case JsonTokenType.StartArray:
                var items = new List<YamlNode>();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    items.Add(ReadValue(ref reader));
                }

                return new YamlNode(YamlKind.Sequence, items.ToArray()) { Position = at };
            case JsonTokenType.String or JsonTokenType.PropertyName:
                return new YamlNode(YamlKind.Scalar, reader.GetString()!) { Position = at };
            default:
                var literal = Encoding.UTF8.GetString(reader.ValueSpan);
                return new YamlNode(YamlKind.Scalar, literal) { Position = at, IsPlain = true };
        }
    }

    private YamlEntry[] ReadEntries(ref Utf8JsonReader reader)
    {
        var entries = new OrderedDictionary<string, YamlEntry>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var key = ReadValue(ref reader);
            reader.Read();
            if (entries.ContainsKey(key.Text!))
            {
                faults.Warn(key.Position, $"repeated key {Fault.Quote(key.Text!)}; its earlier value is dropped");
            }

            var isFeatures = readerStart == 0 && key.Text == FeaturesKey
                && reader is { CurrentDepth: 1, TokenType: JsonTokenType.StartArray };
            entries[key.Text!] = new YamlEntry(key, isFeatures ? NoteFeatures(ref reader) : ReadValue(ref reader));
        }

        return [.. entries.Values];
    }

    /// <summary>Notes where each feature stands, and returns an empty list in their place.</summary>
    private YamlNode NoteFeatures(ref Utf8JsonReader reader)
    {
        features.Clear();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            features.Add(((int)reader.TokenStartIndex, Advance((int)reader.TokenStartIndex)));
            reader.Skip();
        }

        return Extras.List([]);
    }

    private TextPosition Advance(int tokenStart)
    {
        var to = readerStart + tokenStart;
        var passed = bytes.Span[offset..to];
        var lineStart = passed.LastIndexOf((byte)'\n') + 1;
        var column = (lineStart > 0 ? 1 : position.Column) + Encoding.UTF8.GetCharCount(passed[lineStart..]);
        offset = to;
        return position = new TextPosition(position.Line + passed.Count((byte)'\n'), column);
    }
}
