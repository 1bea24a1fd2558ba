using System.Xml;
using RobotPlanner.Formats.Yaml;
using static System.FormattableString;

namespace RobotPlanner.Formats.Peers;

/// <summary>
/// Reads XML into the tree that YAML gives, with its places and limits. An element becomes a mapping of its attributes
/// and, under each child's name, a list of those children.
/// </summary>
internal sealed class XmlTree(XmlReader reader)
{
    private int values;

    public static bool IsXml(ReadOnlySpan<char> head) => head.TrimStart() is ['<', not '<', ..];

    /// <summary>A mapping from the root element's name to that element.</summary>
    /// <exception cref="ImportException">The text is no XML, or breaks a limit.</exception>
    public static YamlNode Parse(TextReader text)
    {
        try
        {
            // Without a DTD there are no entities to expand or to fetch.
            using var reader = XmlReader.Create(text, new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
            reader.MoveToContent();
            YamlEntry[] root = [new(Extras.Text(reader.LocalName), new XmlTree(reader).ReadElement())];
            while (reader.Read())
            {
                // What follows the root element is read only to be checked.
            }

            return new YamlNode(YamlKind.Mapping, root);
        }
        catch (XmlException failure)
        {
            var cause = failure.Message.Split(" Line ")[0];
            throw new ImportException(
                new TextPosition(failure.LineNumber, failure.LinePosition),
                $"not valid XML: {cause[..Math.Min(cause.Length, 200)]}");
        }
    }

    private YamlNode ReadElement()
    {
        var (at, isEmpty) = (Count(), reader.IsEmptyElement);
        var entries = new OrderedDictionary<string, YamlNode>();
        while (reader.MoveToNextAttribute())
        {
            entries[reader.Name] = new YamlNode(YamlKind.Scalar, reader.Value) { Position = Count() };
        }

        var children = new List<(string Name, YamlNode Element)>();
        while (!isEmpty && reader.Read() && reader.NodeType != XmlNodeType.EndElement)
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                children.Add((reader.LocalName, ReadElement()));
            }
        }

        foreach (var named in children.GroupBy(child => child.Name, child => child.Element))
        {
            entries[named.Key] = new YamlNode(YamlKind.Sequence, named.ToArray()) { Position = named.First().Position };
        }

        YamlEntry[] placed = [.. entries.Select(entry => new YamlEntry(Extras.Text(entry.Key), entry.Value))];
        return new YamlNode(YamlKind.Mapping, placed) { Position = at };
    }

    /// <summary>Counts a value towards the limits, and returns its place.</summary>
    private TextPosition Count()
    {
        var at = new TextPosition(((IXmlLineInfo)reader).LineNumber, ((IXmlLineInfo)reader).LinePosition);
        return ++values <= Limits.HeldValues && reader.Depth < Limits.Depth / 2 ? at : throw new ImportException(
            at, Invariant($"the file passes the limit of {Limits.HeldValues:N0} values or {Limits.Depth / 2} levels"));
    }
}
