using System.Text.Json;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats;

/// <summary>Comments for a written roadmap: plain text of any number of lines.</summary>
internal sealed record RoadmapComments
{
    /// <summary>Stands at the top of the file.</summary>
    public string? Header { get; init; }

    /// <summary>Stands above the energy model.</summary>
    public string? EnergyModel { get; init; }
}

/// <summary>Writes a roadmap as tidy YAML: a line for each waypoint and each lane, and no key at its default.</summary>
/// <remarks>
/// An arc and its exact reverse become one two-way entry, in the place of the first. That alone can change the order
/// of the arcs.
/// </remarks>
internal static class RoadmapWriter
{
    /// <inheritdoc cref="RoadmapFile.Write"/>
    public static void Write(Roadmap roadmap, TextWriter writer, RoadmapComments? comments = null)
    {
        if (roadmap.Waypoints.IsEmpty)
        {
            throw new ArgumentException("A roadmap file needs at least one waypoint.", nameof(roadmap));
        }

        WriteSettings(roadmap.Settings, writer, comments);
        writer.Write("\nwaypoints:\n");
        foreach (var waypoint in roadmap.Waypoints)
        {
            var id = YamlText.Scalar(waypoint.Id);
            writer.Write(id.Length > YamlText.MaxSimpleKey ? $"  ? {id}\n  " : $"  {id}");
            writer.Write($": {YamlText.Braces(Fields(waypoint))}\n");
        }

        writer.Write(roadmap.Arcs.IsEmpty ? "\narcs: []\n" : "\narcs:\n");
        var ids = new ArcIds<int>();
        foreach (var (index, twoWay) in Lanes(roadmap))
        {
            var arc = roadmap.Arcs[index];
            if (arc.Id is { } id && ids.Claim(id, arc.From, arc.To, twoWay, index) is not null)
            {
                throw new ArgumentException($"Arc id '{id}' names more than one lane.", nameof(roadmap));
            }

            writer.Write($"  - {YamlText.Braces(Fields(roadmap, arc, twoWay))}\n");
        }
    }

    /// <summary>An energy in its shortest form.</summary>
    public static string Spell(FuzzyEnergy energy) => energy.Lower == energy.Upper
        ? Spell(energy.Upper)
        : $"{{lower: {Spell(energy.Lower)}, upper: {Spell(energy.Upper)}}}";

    private static string Spell(Trapezoid shape)
    {
        var points = shape.B == shape.C ? [shape.A, shape.B, shape.D] : shape.ToArray();
        return shape.A == shape.D ? YamlText.Number(shape.A) : YamlText.Brackets(points.Select(YamlText.Number));
    }

    private static void WriteSettings(RoadmapSettings settings, TextWriter writer, RoadmapComments? comments)
    {
        WriteComment(comments?.Header, writer);
        writer.Write($"version: {RoadmapFile.FormatVersion}\n");
        writer.Write($"frame: {Name(settings.Frame)}\nunit: {Name(settings.Unit)}\n");
        if (settings.Heights != default)
        {
            var (lower, upper) = (YamlText.Number(settings.Heights.Lower), YamlText.Number(settings.Heights.Upper));
            writer.Write($"membership: {{lower: {lower}, upper: {upper}}}\n");
        }

        if (Metadata(settings.Metadata) is { } metadata)
        {
            writer.Write($"{metadata}\n");
        }

        if (settings.EnergyModel is not { } model)
        {
            return;
        }

        writer.Write('\n');
        WriteComment(comments?.EnergyModel, writer);
        var surfaces = model.Surfaces.OrderBy(surface => surface.Key, StringComparer.Ordinal)
            .Select(surface => YamlText.Pair(Name(surface.Key), YamlText.Number(surface.Value)));
        var lines = Present(
            $"per_metre: {Spell(model.PerMetre)}",
            model.PerMetreClimbed == default ? null : $"per_metre_climbed: {Spell(model.PerMetreClimbed)}",
            model.PerFloorChange == default ? null : $"per_floor_change: {Spell(model.PerFloorChange)}",
            model.Surfaces.IsEmpty ? null : $"surfaces: {YamlText.Braces(surfaces)}");
        writer.Write($"energy_model:\n  {string.Join("\n  ", lines)}\n");
    }

    private static void WriteComment(string? comment, TextWriter writer)
    {
        foreach (var line in comment?.ReplaceLineEndings("\n").TrimEnd('\n').Split('\n') ?? [])
        {
            writer.Write($"# {Fault.Printable(line)}".TrimEnd() + "\n");
        }
    }

    private static IEnumerable<string> Fields(Waypoint waypoint) => Present(
        Number("x", waypoint.Position?.X),
        Number("y", waypoint.Position?.Y),
        Number("z", waypoint.Position is { Z: not 0 and var z } ? z : null),
        Number("yaw", waypoint.Yaw),
        waypoint.Floor is null ? null : $"floor: {Name(waypoint.Floor)}",
        waypoint.IsCharger ? "charger: true" : null,
        Metadata(waypoint.Metadata));

    private static IEnumerable<string> Fields(Roadmap roadmap, Arc arc, bool twoWay) => Present(
        $"from: {Name(roadmap.Waypoints[arc.From].Id)}",
        $"to: {Name(roadmap.Waypoints[arc.To].Id)}",
        twoWay ? "two_way: true" : null,
        arc.Id is null ? null : $"id: {Name(arc.Id)}",
        Number("length", arc.Length),
        arc.Surface is null ? null : $"surface: {Name(arc.Surface)}",
        StatedEnergy(roadmap, arc) is { } energy ? $"energy: {Spell(energy)}" : null,
        arc.IsClosed ? "closed: true" : null,
        Metadata(arc.Metadata));

    // Null only where the model really gives this price, whatever the arc claims.
    private static FuzzyEnergy? StatedEnergy(Roadmap roadmap, Arc arc) =>
        arc.IsModelled && roadmap.Settings.EnergyModel is { } model
        && model.TryPrice(
            roadmap.Waypoints[arc.From], roadmap.Waypoints[arc.To], arc.Length, arc.Surface, out var price, out _)
        && price == arc.Energy ? null : arc.Energy;

    private static IEnumerable<(int Arc, bool TwoWay)> Lanes(Roadmap roadmap)
    {
        // An arc waits here until its reverse comes. Of equal parallel arcs the earliest is paired first.
        var waiting = new Dictionary<(Arc Bare, FuzzyEnergy? Energy, string? Metadata), Queue<int>>();
        var (isTwoWay, isReverse) = (new bool[roadmap.Arcs.Length], new bool[roadmap.Arcs.Length]);
        for (var i = 0; i < roadmap.Arcs.Length; i++)
        {
            var arc = roadmap.Arcs[i];
            var bare = arc with { Energy = default, Metadata = null };
            var key = (Bare: bare, StatedEnergy(roadmap, arc), Metadata(arc.Metadata));
            var reverse = key with { Bare = bare with { From = arc.To, To = arc.From } };
            if (arc.From != arc.To && waiting.TryGetValue(reverse, out var partners))
            {
                isTwoWay[partners.Dequeue()] = isReverse[i] = true;
                if (partners.Count == 0)
                {
                    waiting.Remove(reverse);
                }
            }
            else
            {
                (waiting[key] = waiting.GetValueOrDefault(key) ?? []).Enqueue(i);
            }
        }

        return Enumerable.Range(0, isTwoWay.Length).Where(i => !isReverse[i]).Select(i => (i, isTwoWay[i]));
    }

    private static IEnumerable<string> Present(params string?[] fields) => fields.OfType<string>();

    private static string Name(string name) => name.Length is > 0 and <= Roadmap.MaxIdLength
        ? YamlText.Scalar(name)
        : throw new ArgumentException($"The name {Fault.Quote(name)} is empty or too long for a roadmap file.");

    private static string? Number(string key, double? value) =>
        value is { } number ? $"{key}: {YamlText.Number(number)}" : null;

    private static string? Metadata(JsonElement? metadata) =>
        metadata is { ValueKind: not (JsonValueKind.Null or JsonValueKind.Undefined) } value
            ? $"metadata: {YamlText.Flow(value)}"
            : null;
}
