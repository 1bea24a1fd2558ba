using System.Collections.Immutable;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats;

/// <summary>Reads the keys that format 2 adds to an arc.</summary>
internal static class ArcTraitsReader
{
    public static readonly string[] Keys = ["shape", "reverse", "speed_limit", "time", "groups"];

    /// <summary>An arc that has those properties and no others.</summary>
    public static Arc Read(YamlFields fields, FaultList faults) => new()
    {
        Shape = [.. fields.List("shape", "[[0, 20], [3, 20]]").Select(point => Point(point, faults))],
        IsReverse = fields.Boolean("reverse") ?? false,
        SpeedLimit = fields.Number("speed_limit", Arc.MinSpeedLimit),
        Time = fields["time"] is { } time ? EnergyReader.Read(time, "time", faults) : null,
        Groups = Names(fields, "groups", faults),
    };

    /// <summary>Reads a list of names, or a single one.</summary>
    public static ImmutableArray<string> Names(YamlFields fields, string key, FaultList faults)
    {
        var items = fields[key] is { Kind: YamlKind.Scalar } single ? [single] : fields.List(key, "[lift, door]");
        return [.. items.Select(item => YamlFields.Name(item, $"'{key}'", faults)).OfType<string>().Distinct()];
    }

    private static (double X, double Y) Point(YamlNode node, FaultList faults)
    {
        if (DecimalComma.FindIn(node.Items) is var (at, text) && node.Items.Length > 2)
        {
            faults.Error(at, DecimalComma.Explain(text));
            return default;
        }

        if (node.Items is not [var x, var y])
        {
            var found = node.Kind == YamlKind.Sequence ? Phrases.Count(node.Items.Length, "number") : node.Description;
            faults.Error(node.Position, $"expected a point of 'shape' as [x, y], found {found}");
            return default;
        }

        return (Coordinate(x), Coordinate(y));

        double Coordinate(YamlNode value) =>
            YamlFields.Number(value, "shape", -Position.MaxCoordinate, Position.MaxCoordinate, faults) ?? 0;
    }
}
