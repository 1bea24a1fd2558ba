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
    private static readonly JsonReaderOptions Options =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = Limits.Depth + 1 };

    private readonly byte[] bytes;
    private readonly FaultList faults;
    private TextPosition position = TextPosition.Start;
    private int offset;

    private JsonTree(string text, FaultList faults) => (bytes, this.faults) = (Encoding.UTF8.GetBytes(text), faults);

    public static bool IsJson(string text) => text.AsSpan().TrimStart() is ['{' or '[' or '/', ..];

    /// <exception cref="ImportException">The text is no JSON, or breaks a limit.</exception>
    public static YamlNode Parse(string text, FaultList faults)
    {
        var tree = new JsonTree(text, faults);
        var reader = new Utf8JsonReader(tree.bytes, Options);
        try
        {
            tree.Check(reader);
            reader.Read();
            return tree.ReadValue(ref reader);
        }
        catch (JsonException failure)
        {
            // The message ends with the place, counted from 0, and may advise a programmer to change options.
            var cause = failure.Message.Split(
                [" LineNumber:", " Change the", " Invalid JSON literal"], StringSplitOptions.None)[0];
            var at = new TextPosition((int)(failure.LineNumber ?? 0) + 1, (int)(failure.BytePositionInLine ?? 0) + 1);
            throw new ImportException(at, $"not valid JSON: {(cause.Length > 200 ? "unknown word" : cause)}");
        }
        catch (InvalidOperationException)
        {
            throw new ImportException(tree.position, "not valid JSON: this text has half of a \\u surrogate pair");
        }
    }

    /// <summary>Goes through the text once without keeping any of it, so that a refusal costs no memory.</summary>
    private void Check(Utf8JsonReader reader)
    {
        for (var values = 0; reader.Read();)
        {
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

            entries[key.Text!] = new YamlEntry(key, ReadValue(ref reader));
        }

        return [.. entries.Values];
    }

    private TextPosition Advance(int to)
    {
        var passed = bytes.AsSpan(offset..to);
        var lineStart = passed.LastIndexOf((byte)'\n') + 1;
        var column = (lineStart > 0 ? 1 : position.Column) + Encoding.UTF8.GetCharCount(passed[lineStart..]);
        offset = to;
        return position = new TextPosition(position.Line + passed.Count((byte)'\n'), column);
    }
}
