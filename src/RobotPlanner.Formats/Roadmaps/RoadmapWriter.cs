using System.Collections.Immutable;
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

        WriteHead(roadmap, writer, comments);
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

    /// <summary>Writes all that stands above the waypoints.</summary>
    public static void WriteHead(Roadmap roadmap, TextWriter writer, RoadmapComments? comments)
    {
        WriteComment(comments?.Header, writer);
        writer.Write($"version: {FormatVersions.Needed(roadmap)}\n");
        WriteSettings(roadmap.Settings, writer);
        WriteModels(roadmap.Settings, writer, comments);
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

    private static void WriteSettings(RoadmapSettings settings, TextWriter writer)
    {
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
    }

    private static void WriteModels(RoadmapSettings settings, TextWriter writer, RoadmapComments? comments)
    {
        if (settings.EnergyModel is { } model)
        {
            WriteBlock("energy_model", comments?.EnergyModel, writer, Present(
                $"per_metre: {Spell(model.PerMetre)}",
                Rate("per_metre_climbed", model.PerMetreClimbed),
                Rate("per_metre_descended", model.PerMetreDescended),
                Rate("per_floor_change", model.PerFloorChange),
                model.Surfaces.IsEmpty ? null
                    : $"surfaces: {YamlText.Braces(ByName(model.Surfaces, YamlText.Number))}"));
        }

        if (settings.TimeModel is { } times)
        {
            WriteBlock("time_model", null, writer, Present(
                $"per_metre: {Spell(times.PerMetre)}", Rate("per_floor_change", times.PerFloorChange)));
        }

        if (!settings.Profiles.IsEmpty)
        {
            WriteBlock("profiles", null, writer, ByName(settings.Profiles, profile => YamlText.Braces(Present(
                Number("energy_factor", profile.EnergyFactor == 1 ? null : profile.EnergyFactor),
                Number("time_factor", profile.TimeFactor == 1 ? null : profile.TimeFactor),
                List("avoid", profile.Avoid, Name)))));
        }

        if (settings.Calibration is { } calibration)
        {
            WriteBlock("calibration", null, writer, CalibrationSection.Lines(calibration));
        }
    }

    private static void WriteBlock(string key, string? comment, TextWriter writer, IEnumerable<string> lines)
    {
        writer.Write('\n');
        WriteComment(comment, writer);
        writer.Write($"{key}:\n  {string.Join("\n  ", lines)}\n");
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
        List("stations", waypoint.Stations, Name),
        Metadata(waypoint.Metadata));

    private static IEnumerable<string> Fields(Roadmap roadmap, Arc arc, bool twoWay) => Present(
        $"from: {Name(roadmap.Waypoints[arc.From].Id)}",
        $"to: {Name(roadmap.Waypoints[arc.To].Id)}",
        twoWay ? "two_way: true" : null,
        arc.Id is null ? null : $"id: {Name(arc.Id)}",
        Number("length", arc.Length),
        arc.Surface is null ? null : $"surface: {Name(arc.Surface)}",
        StatedEnergy(roadmap, arc) is { } energy ? $"energy: {Spell(energy)}" : null,
        arc.Time is { } time ? $"time: {Spell(time)}" : null,
        arc.IsClosed ? "closed: true" : null,
        arc.IsReverse ? "reverse: true" : null,
        Number("speed_limit", arc.SpeedLimit),
        List("groups", arc.Groups, Name),
        List("shape", arc.Shape, point => $"[{YamlText.Number(point.X)}, {YamlText.Number(point.Y)}]"),
        Metadata(arc.Metadata));

    // Null only where the model really gives this price, whatever the arc claims.
    private static FuzzyEnergy? StatedEnergy(Roadmap roadmap, Arc arc)
    {
        var (from, to) = (roadmap.Waypoints[arc.From], roadmap.Waypoints[arc.To]);
        return arc.IsModelled && roadmap.Settings.EnergyModel is { } model
            && model.TryPrice(from, to, arc.LengthBetween(from, to), arc.Surface, out var price, out _)
            && price == arc.Energy ? null : arc.Energy;
    }

    private static IEnumerable<(int Arc, bool TwoWay)> Lanes(Roadmap roadmap)
    {
        // An arc waits here until its reverse comes. Of equal parallel arcs the earliest is paired first.
        var waiting = new Dictionary<(Arc Bare, FuzzyEnergy? Energy, string? Metadata), Queue<int>>();
        var (isTwoWay, isWayBack) = (new bool[roadmap.Arcs.Length], new bool[roadmap.Arcs.Length]);
        for (var i = 0; i < roadmap.Arcs.Length; i++)
        {
            var arc = roadmap.Arcs[i];
            var bare = arc with { Energy = default, Metadata = null };
            var key = (Bare: bare, StatedEnergy(roadmap, arc), Metadata(arc.Metadata));
            var reverse = key with { Bare = bare.WayBack() };
            if (arc.From != arc.To && waiting.TryGetValue(reverse, out var partners))
            {
                isTwoWay[partners.Dequeue()] = isWayBack[i] = true;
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

        return Enumerable.Range(0, isTwoWay.Length).Where(i => !isWayBack[i]).Select(i => (i, isTwoWay[i]));
    }

    private static IEnumerable<string> Present(params string?[] fields) => fields.OfType<string>();

    private static string Name(string name) => name.Length is > 0 and <= Roadmap.MaxIdLength
        ? YamlText.Scalar(name)
        : throw new ArgumentException($"The name {Fault.Quote(name)} is empty or too long for a roadmap file.");

    private static string? Number(string key, double? value) =>
        value is { } number ? $"{key}: {YamlText.Number(number)}" : null;

    private static string? Rate(string key, FuzzyEnergy rate) => rate == default ? null : $"{key}: {Spell(rate)}";

    private static string? List<T>(string key, ImmutableArray<T> items, Func<T, string> spell) =>
        items.IsEmpty ? null : $"{key}: {YamlText.Brackets(items.Select(spell))}";

    private static IEnumerable<string> ByName<T>(ImmutableDictionary<string, T> values, Func<T, string> spell) =>
        values.OrderBy(pair => pair.Key, StringComparer.Ordinal)
            .Select(pair => YamlText.Pair(Name(pair.Key), spell(pair.Value)));

    private static string? Metadata(JsonElement? metadata) =>
        metadata is { ValueKind: not (JsonValueKind.Null or JsonValueKind.Undefined) } value
            ? $"metadata: {YamlText.Flow(value)}"
            : null;
}
