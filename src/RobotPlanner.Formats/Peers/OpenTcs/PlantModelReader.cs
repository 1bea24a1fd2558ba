using System.Collections.Immutable;
using System.Numerics;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers.OpenTcs;

/// <summary>Reads an openTCS plant model, whose lengths are millimetres and whose angles are degrees.</summary>
internal sealed class PlantModelReader
{
    private const double Millimetre = 0.001;

    // The millimetres of a pixel in the model editor, unless the file says otherwise.
    private const double DefaultScale = 50;

    private static readonly string[] PointKeys =
    [
        "name", "id", "positionX", "positionY", "positionZ", "xPosition", "yPosition", "zPosition",
        "vehicleOrientationAngle", "outgoingPath", "pointLayout",
    ];

    private static readonly string[] PathKeys =
    [
        "name", "id", "sourcePoint", "destinationPoint", "length", "maxVelocity", "maxReverseVelocity", "locked",
        "pathLayout",
    ];

    private readonly RoadmapDraft draft;
    private readonly ILookup<string, Location> locations;
    private readonly ILookup<string, string> blocks;
    private readonly (double X, double Y) scale;

    // The points that the editor draws somewhere else than they are, so that its curves say nothing of the floor.
    private readonly HashSet<int> displaced = [];

    private PlantModelReader(YamlNode model, RoadmapDraft draft)
    {
        this.draft = draft;
        var types = model.List("locationType").ToLookup(Name);
        locations = model.List("location").SelectMany(location => Links(location, types)).ToLookup(link => link.Point);
        blocks = model.List("block")
            .SelectMany(block => block.List("member"), (block, member) => (Block: Name(block), Member: Name(member)))
            .ToLookup(item => item.Member, item => item.Block);
        var layout = model.List("visualLayout").FirstOrDefault();
        scale =
            (layout.Optional("scaleX")?.Number() ?? DefaultScale, layout.Optional("scaleY")?.Number() ?? DefaultScale);
    }

    public static void Read(YamlNode root, RoadmapDraft draft)
    {
        var model = root.Required("model");
        var reader = new PlantModelReader(model, draft);
        draft.Extras = Extras.From(model, "point", "path", "visualLayout");
        draft.FactorsOutCommonMetadata = true;
        draft.ForEach(model.List("point"), reader.ReadPoint);
        draft.ForEach(model.List("path"), reader.ReadPath);
        draft.ForEach(model.List("block"), block => draft.Remark(
            block, "blocks become groups, but their rules for traffic between vehicles are not applied", Name(block)));
        draft.ForEach(model.List("vehicle"), vehicle => draft.Remark(
            vehicle, "sizes, speeds and energy levels are not applied, and only kept as metadata, of", Name(vehicle)));
    }

    private static string Name(YamlNode element) => element.Required("name").Name();

    /// <summary>A coordinate in metres. Models before version 7 spell its key the other way round.</summary>
    private static double? Coordinate(YamlNode? element, char axis) =>
        (element.Optional($"position{char.ToUpperInvariant(axis)}") ?? element.Optional($"{axis}Position"))?.Number()
        / 1000;

    private IEnumerable<Location> Links(YamlNode location, ILookup<string, YamlNode> types)
    {
        if (location.Flag("locked") == true)
        {
            draft.Remark(location, "locked locations, which become neither stations nor chargers", Name(location));
            return [];
        }

        var ofType = types[location.OptionalName("type") ?? ""].SelectMany(type => type.List("allowedOperation"));
        return location.List("link").Select(link =>
        {
            var operations = link.List("allowedOperation") is [_, ..] own ? own : ofType;
            var charges = operations.Select(Name).Any(operation =>
                operation.Contains("charg", StringComparison.OrdinalIgnoreCase)
                && !operation.Contains("discharg", StringComparison.OrdinalIgnoreCase));
            return new Location(Name(location), link.Required("point").Name(), charges);
        });
    }

    private void ReadPoint(YamlNode point)
    {
        var name = Name(point);
        if (draft.Find(name) is not null)
        {
            draft.Remark(point, "dropped points whose name an earlier point has", name);
            return;
        }

        var mayHalt = point["type"]?.Text != "REPORT_POSITION";
        draft.NotApplied(point.Except([.. PointKeys, mayHalt ? "type" : ""]), "points", name);
        var position = Coordinate(point, 'x') is { } x && Coordinate(point, 'y') is { } y
            ? new Position(x, y, Coordinate(point, 'z') ?? 0)
            : throw new ImportException(point.Position, "expected 'positionX' and 'positionY' here");
        var waypoint = new Waypoint(name)
        {
            Position = position,
            Yaw = point["vehicleOrientationAngle"] is { } angle && angle.TryNumber(out var degrees)
                ? RoadmapDraft.Round(double.DegreesToRadians(Math.IEEERemainder(degrees, 360)))
                : null,
            IsCharger = locations[name].Any(location => location.Charges),
            Stations = [.. locations[name].Select(location => location.Name).Distinct()],
        };
        var index = draft.AddWaypoint(point.Position, waypoint, Extras.From(point, PointKeys).ToMetadata());
        var drawn = point.List("pointLayout").FirstOrDefault();
        if ((Coordinate(drawn, 'x') ?? position.X, Coordinate(drawn, 'y') ?? position.Y) != (position.X, position.Y))
        {
            displaced.Add(index);
        }
    }

    private void ReadPath(YamlNode path)
    {
        var (start, end) = (path.Required("sourcePoint").Name(), path.Required("destinationPoint").Name());
        if (draft.FindEnds(path, start, end) is not var (from, to))
        {
            return;
        }

        var name = Name(path);
        draft.NotApplied(path.Except(PathKeys), "paths", name);
        var devices = path.List("peripheralOperation").Select(operation => operation.OptionalName("locationName"));
        var arc = new Arc(from, to, default)
        {
            Id = name,
            Length = path.Optional("length")?.Number() is > 0 and var length ? length / 1000 : null,
            IsClosed = path.Flag("locked") == true,
            Groups =
                [.. blocks[name].Concat(blocks[start]).Concat(blocks[end]).Concat(devices).OfType<string>().Distinct()],
            Shape = Shape(path, from, to),
        };
        if (arc.Length < 0.99 * draft[from].DistanceTo(draft[to]))
        {
            draft.Remark(path, "stated lengths below the straight line, so energies may be too low, on paths", name);
        }

        // A path is driven from its destination to its source backwards. A speed of 0 bars that direction.
        var forwards = draft.SpeedLimit(path.Required("maxVelocity"), name, Millimetre);
        var reverse = path.Optional("maxReverseVelocity");
        var backwards = draft.SpeedLimit(reverse, name, reverse?.Number() < 0 ? -Millimetre : Millimetre);
        if (forwards is not null)
        {
            draft.AddArc(path, arc with { SpeedLimit = forwards }, Extras.From(path, PathKeys));
        }

        if (backwards is not null)
        {
            draft.AddArc(
                path, arc.WayBack() with { SpeedLimit = backwards, IsReverse = true }, Extras.From(path, PathKeys));
        }
        else if (forwards is null)
        {
            draft.Remark(path, "left out paths whose speed is 0 in both directions", name);
        }
    }

    /// <summary>The curve as the editor draws it, from control points in pixels with y down.</summary>
    private ImmutableArray<(double X, double Y)> Shape(YamlNode path, int from, int to)
    {
        var layout = path.List("pathLayout").FirstOrDefault();
        Complex[] points =
        [
            draft[from].InPlane(),
            .. layout.List("controlPoint").Select(
                point => new Complex(point.Number("x") * scale.X, -point.Number("y") * scale.Y) * Millimetre),
            draft[to].InPlane(),
        ];
        IEnumerable<Complex>? Cubic(params double[] knots) =>
            Nurbs.Create(3, knots, Array.ConvertAll(points, point => (point, 1.0)))?.Samples();

        var kind = layout.OptionalName("connectionType") ?? "DIRECT";
        var line = kind switch
        {
            "DIRECT" => [],
            _ when displaced.Contains(from) || displaced.Contains(to) => null,
            "POLYPATH" => points,
            "BEZIER" => Cubic(0, 0, 0, 0, 1, 1, 1, 1),
            "BEZIER_3" => Cubic(0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 2),
            _ => null,
        };
        if (line is null)
        {
            draft.Remark(
                path, "paths that are taken as straight, as their drawing gives no line on the floor", Name(path));
        }

        return Curves.Shape(draft[from], line ?? [], draft[to], path);
    }

    private sealed record Location(string Name, string Point, bool Charges);
}
