using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace RobotPlanner.Formats.Yaml;

/// <summary>Turns YAML into JSON, for metadata.</summary>
/// <remarks>
/// A plain scalar that JSON can spell as a number keeps that spelling. All others but null, true and false are text,
/// so <c>007</c> and <c>no</c> stay as typed.
/// </remarks>
internal static partial class YamlJson
{
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static JsonElement ToElement(YamlNode node)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, Options))
        {
            Write(node, writer);
        }

        return JsonElement.Parse(buffer.WrittenSpan, new JsonDocumentOptions { MaxDepth = Limits.Depth });
    }

    private static void Write(YamlNode node, Utf8JsonWriter writer)
    {
        switch (node)
        {
            case { Kind: YamlKind.Mapping }:
                writer.WriteStartObject();
                foreach (var (key, value) in node.Entries)
                {
                    writer.WritePropertyName(key.Text!);
                    Write(value, writer);
                }

                writer.WriteEndObject();
                break;
            case { Kind: YamlKind.Sequence }:
                writer.WriteStartArray();
                Array.ForEach(node.Items, item => Write(item, writer));
                writer.WriteEndArray();
                break;
            case { IsNull: true }:
                writer.WriteNullValue();
                break;
            case { IsPlain: true, Text: "true" or "True" or "TRUE" or "false" or "False" or "FALSE" }:
                writer.WriteBooleanValue(node.Text[0] is 't' or 'T');
                break;
            case { IsPlain: true } when JsonNumber().IsMatch(node.Text!):
                writer.WriteRawValue(node.Text!, skipInputValidation: true);
                break;
            default:
                writer.WriteStringValue(node.Text);
                break;
        }
    }

    [GeneratedRegex(@"^-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?\z")]
    private static partial Regex JsonNumber();
}
