using System.Globalization;
using System.Text.RegularExpressions;

namespace RobotPlanner.Ros.Generator;

/// <summary>Reads the text of a .msg, .srv or .action file.</summary>
internal static class DefinitionParser
{
    private const string Quoted = """ "(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*' """;

    private static readonly Regex Line = new(
        $$"""
        ^(?<type>[A-Za-z][\w/]*) (?<textBound><=\d+)? (?<array>\[ (?:(?<bounded><=)? (?<length>\d{1,9}))? \])?
        \s+ (?<name>[A-Za-z]\w*) (?: (?:\s*(?<constant>=)\s*|\s+) (?<value>(?:{{Quoted}}|[^\#])+) )?
        \s* (?<comment>\#.*)?$
        """,
        RegexOptions.IgnorePatternWhitespace);

    private static readonly Regex Item = new($"(?:{Quoted}|[^,])+", RegexOptions.IgnorePatternWhitespace);

    private static readonly Dictionary<string, (string Type, int Size)> Primitives = new()
    {
        ["bool"] = ("bool", 1),
        ["byte"] = ("byte", 1),
        ["char"] = ("byte", 1),
        ["int8"] = ("sbyte", 1),
        ["uint8"] = ("byte", 1),
        ["int16"] = ("short", 2),
        ["uint16"] = ("ushort", 2),
        ["int32"] = ("int", 4),
        ["uint32"] = ("uint", 4),
        ["int64"] = ("long", 8),
        ["uint64"] = ("ulong", 8),
        ["float32"] = ("float", 4),
        ["float64"] = ("double", 8),
        ["string"] = ("string", 4),
    };

    /// <summary>Returns the members of each part of the file; lines of <c>---</c> separate the parts.</summary>
    public static List<List<Member>> Parse(string text)
    {
        List<List<Member>> parts = [[]];
        var lines = text.Split('\n');
        for (var index = 0; index < lines.Length; index++)
        {
            var line = lines[index].Trim();
            if (line == "---")
            {
                parts.Add([]);
            }
            else if (line.Length > 0 && line[0] != '#')
            {
                try
                {
                    parts[parts.Count - 1].Add(ParseMember(line));
                }
                catch (FormatException error)
                {
                    throw new DefinitionException(index, error.Message);
                }
            }
        }

        return parts;
    }

    private static Member ParseMember(string line)
    {
        var match = Line.Match(line);
        if (!match.Success)
        {
            throw new FormatException("expected 'TYPE name', 'TYPE name DEFAULT' or 'TYPE NAME=VALUE'");
        }

        var groups = match.Groups;
        var member = OfType(groups["type"].Value);
        member.Name = groups["name"].Value;
        member.IsArray = groups["array"].Success;
        member.IsConstant = groups["constant"].Success;
        member.Condition = Annotations.Condition(groups["comment"].Value);
        if (groups["length"].Success)
        {
            var length = int.Parse(groups["length"].Value, CultureInfo.InvariantCulture);
            member.Bound = groups["bounded"].Success ? length : null;
            member.FixedLength = groups["bounded"].Success ? null : length;
        }

        var value = groups["value"].Value.Trim();
        if (value.Length > 0)
        {
            member.Value = member.IsArray ? ArrayLiteral(member, value) : Literal(member, value);
        }

        return member;
    }

    private static Member OfType(string type)
    {
        if (Primitives.TryGetValue(type, out var primitive))
        {
            return new Member { ItemType = primitive.Type, ItemSize = $"{primitive.Size}" };
        }

        var name = type.Substring(type.LastIndexOf('/') + 1);
        return name.Length > 0 && char.IsUpper(name[0])
            ? new Member { ItemType = name + "Msg", IsMessage = true, ItemSize = name + "Msg.MinimumSize" }
            : throw new FormatException($"'{type}' is not a supported type");
    }

    private static string ArrayLiteral(Member member, string text)
    {
        if (member.IsConstant || text[0] != '[' || text[text.Length - 1] != ']')
        {
            throw new FormatException("an array takes a default such as [1, 2], and cannot be a constant");
        }

        var items = Item.Matches(text.Substring(1, text.Length - 2).Trim()).Cast<Match>()
            .Select(item => Literal(member, item.Value.Trim())).ToList();
        return items.Count == (member.FixedLength ?? items.Count) && items.Count <= (member.Bound ?? items.Count)
            ? $"[{string.Join(", ", items)}]"
            : throw new FormatException($"{items.Count} values do not fit the array");
    }

    private static string Literal(Member member, string text) => (member.ItemType, text.ToLowerInvariant()) switch
    {
        ("string", _) => $"@\"{Unquote(text).Replace("\"", "\"\"")}\"",
        ("bool", "true" or "1") => "true",
        ("bool", "false" or "0") => "false",
        ("float" or "double", "nan") => member.ItemType + ".NaN",
        ("float" or "double", "inf" or "+inf") => member.ItemType + ".PositiveInfinity",
        ("float" or "double", "-inf") => member.ItemType + ".NegativeInfinity",
        ("float" or "double", _) when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var x)
            => x.ToString("R", CultureInfo.InvariantCulture) + member.ItemType[0],
        (not "bool", _) when !member.IsMessage && Regex.IsMatch(text, @"^[-+]?(\d+|0x[\da-fA-F]+)$") => text,
        _ => throw new FormatException($"'{text}' is not a value of the type of '{member.Name}'"),
    };

    private static string Unquote(string text) =>
        text.Length >= 2 && text[0] is '"' or '\'' && text[text.Length - 1] == text[0]
            ? text.Substring(1, text.Length - 2).Replace("\\" + text[0], text[0].ToString())
            : text;
}
