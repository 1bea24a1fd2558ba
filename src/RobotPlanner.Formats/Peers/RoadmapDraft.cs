using System.Text.Json;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;
using static System.FormattableString;

namespace RobotPlanner.Formats.Peers;

/// <summary>Collects what a reader finds, and makes of it a roadmap that our own format can hold.</summary>
internal sealed class RoadmapDraft(FaultList faults)
{
    private const int MaxErrors = 20;

    // Leaves room for the levels that a roadmap file puts around metadata.
    private const int MaxMetadataDepth = Limits.Depth - 8;

    private readonly Dictionary<string, int> indexById = [];
    private readonly List<(Waypoint Waypoint, Extras Extras)> waypoints = [];
    private readonly List<(Arc Arc, Extras Extras, TextPosition At)> arcs = [];
    private readonly ArcIds<TextPosition> arcIds = new();
    private readonly Remarks remarks = new();
    private int errors;

    public string Frame { get; set; } = "map";

    /// <summary>What goes to the metadata of the whole roadmap.</summary>
    public Extras Extras { get; set; } = new();

    /// <summary>The part of the file that was taken, such as <c>graph 0</c>; null for all of it.</summary>
    public string? Selection { get; set; }

    public bool HasErrors => faults.HasErrors;

    /// <summary>Rounds a computed length or angle to six decimals.</summary>
    public static double Round(double value) => Math.Round(value, 6) + 0.0;

    public Waypoint this[int index] => waypoints[index].Waypoint;

    /// <summary>Reads each item, and goes on after a bad one so that one run reports several.</summary>
    public void ForEach<T>(IEnumerable<T> items, Action<T> read)
    {
        foreach (var item in items)
        {
            try
            {
                read(item);
            }
            catch (ImportException failure) when (++errors < MaxErrors)
            {
                faults.Error(failure.At, failure.Message);
            }
        }
    }

    public void Warn(TextPosition at, string message) => faults.Warn(at, message);

    /// <summary>Warns of one item, in one line with all others of the same cause.</summary>
    public void Remark(YamlNode at, string cause, string name) => remarks.Add(cause, name, at.Position);

    public int? Find(string id) => indexById.TryGetValue(id, out var index) ? index : null;

    /// <summary>Adds a waypoint whose id is new, and returns its index.</summary>
    public int AddWaypoint(YamlNode at, Waypoint waypoint, Extras extras)
    {
        if (waypoint.Position is { IsInRange: false } || waypoint.Id.Length > Roadmap.MaxIdLength)
        {
            throw new ImportException(at.Position, waypoint.Id.Length > Roadmap.MaxIdLength
                ? Invariant($"the id {Fault.Quote(waypoint.Id)} would be longer than {Roadmap.MaxIdLength} characters")
                : Invariant(
                    $"{Fault.Quote(waypoint.Id)} would lie more than {Position.MaxCoordinate:0e0} m from the origin"));
        }

        indexById.Add(waypoint.Id, waypoints.Count);
        waypoints.Add((waypoint, extras));
        return waypoints.Count - 1;
    }

    /// <summary>Adds an arc, which the starter model will price.</summary>
    public void AddArc(YamlNode at, Arc arc, Extras extras)
    {
        if (arc.From == arc.To)
        {
            Remark(at, "self-loops, which are kept but never driven, at", this[arc.From].Id);
        }

        if (arc.Id is { } id && arcIds.Claim(id, arc.From, arc.To, twoWay: false, at.Position) is not null)
        {
            Remark(at, "repeated edge ids, which only their first edge keeps (the others have it as original_id)", id);
            extras.Set("original_id", id);
            arc = arc with { Id = null };
        }

        arcs.Add((arc, extras, at.Position));
    }

    /// <summary>
    /// Adds an arc between waypoints known by id, or drops it with a warning if one of them is unknown.
    /// </summary>
    public void AddArc(YamlNode at, string from, string to, string? id, Extras extras)
    {
        if (Find(from) is { } start && Find(to) is { } end)
        {
            AddArc(at, new Arc(start, end, default) { Id = id }, extras);
        }
        else
        {
            DropArc(at, from, to);
        }
    }

    public void DropArc(YamlNode at, string from, string to) =>
        Remark(at, "dropped edges whose start or end is no node of the file", $"{from}->{to}");

    /// <summary>Moves the values that all waypoints, or all arcs, share to the metadata of the roadmap.</summary>
    public void FactorOutCommonExtras(string except) => Extras
        .Set("every_waypoint", Extras.TakeCommon([.. waypoints.Select(item => item.Extras)], except))
        .Set("every_arc", Extras.TakeCommon([.. arcs.Select(item => item.Extras)], except));

    /// <summary>The roadmap; null after an error.</summary>
    public Roadmap? Finish()
    {
        if (HasErrors)
        {
            return null;
        }

        remarks.ReportTo(faults);
        if (waypoints.Count == 0)
        {
            throw new ImportException(default, "found no nodes to import");
        }

        if (arcs.Count == 0)
        {
            Warn(default, "found no edges to import, so there will be no routes");
        }

        var model = StarterModel.For(arcs.Select(item => (this[item.Arc.From], this[item.Arc.To])));
        Arc Priced(Arc arc, TextPosition at) =>
            model.TryPrice(this[arc.From], this[arc.To], arc.Length, null, out var energy, out var error)
                ? arc with { Energy = energy, IsModelled = true }
                : throw new ImportException(at, error);
        return new Roadmap(
            [.. waypoints.Select(item => item.Waypoint with { Metadata = ToMetadata(item.Extras) })],
            [.. arcs.Select(item => Priced(item.Arc, item.At) with { Metadata = ToMetadata(item.Extras) })],
            new RoadmapSettings { Frame = Frame, EnergyModel = model, Metadata = ToMetadata(Extras) });
    }

    private static JsonElement? ToMetadata(Extras extras)
    {
        if (extras.IsEmpty)
        {
            return null;
        }

        var node = extras.ToNode();
        CheckDepth(node, 1);
        return YamlJson.ToElement(node);
    }

    private static void CheckDepth(YamlNode node, int depth)
    {
        if (depth > MaxMetadataDepth)
        {
            throw new ImportException(
                node.Position, Invariant($"nested more than {MaxMetadataDepth} levels deep for metadata"));
        }

        Array.ForEach(node.Items, item => CheckDepth(item, depth + 1));
        Array.ForEach(node.Entries, entry => CheckDepth(entry.Value, depth + 1));
    }
}
