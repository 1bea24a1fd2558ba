using System.Globalization;
using System.Text;
using System.Text.Json;

namespace RobotPlanner.Formats.Yaml;

/// <summary>
/// Spells values on one line, so that YAML 1.1 and 1.2 readers agree on them, in flow style or block.
/// </summary>
internal static class YamlText
{
    /// <summary>The longest key that YAML allows without a <c>?</c> before it, with room to spare.</summary>
    public const int MaxSimpleKey = 1000;

    private static readonly HashSet<string> Reserved = new(
        ["y", "n", "yes", "no", "on", "off", "true", "false", "null"], StringComparer.OrdinalIgnoreCase);

    /// <summary>Text, in quotes unless every reader takes it as that text without.</summary>
    public static string Scalar(string text) => IsSafe(text) ? text : Quoted(text);

    /// <summary>The shortest spelling that reads back as the same number.</summary>
    public static string Number(double value)
    {
        // YAML 1.1 takes an exponent as text unless a point comes before it.
        var text = (value + 0.0).ToString(CultureInfo.InvariantCulture);
        return text.Contains('E')
            ? text.Replace("E", text.Contains('.') ? "e" : ".0e", StringComparison.Ordinal)
            : text;
    }

    /// <summary>JSON in flow style. Numbers keep their spelling, and of a repeated key the last value counts.</summary>
    public static string Flow(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => Braces(value.EnumerateObject().GroupBy(property => property.Name)
            .Select(same => Pair(Scalar(same.Key), Flow(same.Last().Value)))),
        JsonValueKind.Array => Brackets(value.EnumerateArray().Select(Flow)),
        JsonValueKind.String => Scalar(value.GetString()!),
        JsonValueKind.Undefined => "null",
        _ => value.GetRawText(),
    };

    /// <summary>A node in flow style, with its aliases and merge keys spelt out.</summary>
    public static string Flow(YamlNode node) => node switch
    {
        { Kind: YamlKind.Mapping } => Braces(node.Entries.Select(entry =>
            Pair(entry.Key.IsEmpty ? Quoted("") : Flow(entry.Key), Flow(entry.Value)))),
        { Kind: YamlKind.Sequence } => Brackets(node.Items.Select(Flow)),
        { IsEmpty: true } => "null",
        { IsPlain: true, Text: { } text } when node.IsNull || IsWord(text) || IsNumeral(text) => text,
        _ => Scalar(node.Text!),
    };

    /// <summary>An entry of a flow mapping, from a key and a value that are spelt already.</summary>
    public static string Pair(string key, string value) => $"{(key.Length > MaxSimpleKey ? "? " : "")}{key}: {value}";

    public static string Braces(IEnumerable<string> pairs) => $"{{{string.Join(", ", pairs)}}}";

    public static string Brackets(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    // Some readers take e5 and _1 as numbers.
    private static bool IsSafe(string text) => IsWord(text) && !Reserved.Contains(text)
        && !(text[0] is 'e' or 'E' or '_' && text.Length > 1
            && text.Skip(1).All(letter => letter is (>= '0' and <= '9') or '_' or '.' or '-'));

    private static bool IsNumeral(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private static bool IsWord(string text) => text.Length > 0 && (char.IsLetter(text[0]) || text[0] == '_')
        && text[^1] != ' '
        && text.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or '.' or '/' or ' ');

    private static string Quoted(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var rune in text.EnumerateRunes())
        {
            _ = rune.Value switch
            {
                '"' or '\\' => quoted.Append('\\').Append((char)rune.Value),
                '\n' => quoted.Append("\\n"),
                '\t' => quoted.Append("\\t"),
                < ' ' or (>= 0x7F and <= 0xA0) or 0x2028 or 0x2029 or 0xFEFF or 0xFFFE or 0xFFFF =>
                    quoted.Append(CultureInfo.InvariantCulture, $"\\u{rune.Value:X4}"),
                _ => quoted.Append(rune.ToString()),
            };
        }

        return quoted.Append('"').ToString();
    }
}
