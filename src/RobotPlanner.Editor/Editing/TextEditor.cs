using System.Text.Json;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Editor.Editing;

/// <summary>Carries out one edit on a roadmap's text, and changes no line that it need not.</summary>
internal sealed class TextEditor
{
    private readonly Document document;
    private readonly YamlPatch patch;

    private TextEditor(Document document)
    {
        this.document = document;
        patch = document.NewPatch();
    }

    /// <exception cref="EditException">The edit cannot be made.</exception>
    public static string Apply(Document document, Edit edit)
    {
        var editor = new TextEditor(document);
        if (edit.Waypoint is { } id)
        {
            editor.EditWaypoint(id, edit);
        }
        else
        {
            editor.EditLane(edit);
        }

        return editor.patch.Apply() ?? throw new EditException("this part of the file is too tangled to edit here");
    }

    private static string Spell(JsonElement value) => value.ValueKind switch
    {
        // YAML 1.1 would read the 1e-7 of JSON as text.
        JsonValueKind.Number when value.TryGetDouble(out var number) => YamlText.Number(number),
        JsonValueKind.Array => YamlText.Brackets(value.EnumerateArray().Select(Spell)),
        JsonValueKind.Object => YamlText.Braces(
            value.EnumerateObject().Select(entry => YamlText.Pair(YamlText.Scalar(entry.Name), Spell(entry.Value)))),
        _ => YamlText.Flow(value),
    };

    private static bool IsNegative(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Number => value.GetRawText().StartsWith('-'),
        JsonValueKind.Array => value.EnumerateArray().Any(IsNegative),
        JsonValueKind.Object => value.EnumerateObject().Any(entry => IsNegative(entry.Value)),
        _ => false,
    };

    private static string NewEntry(IEnumerable<(string Key, string? Flow)> values) =>
        YamlText.Braces(values.Where(value => value.Flow is not null).Select(value => $"{value.Key}: {value.Flow}"));

    private void EditWaypoint(string id, Edit edit)
    {
        var values = Values(edit, WaypointSection.Keys);
        if (edit.Action == "add")
        {
            Append("waypoints", isList: false, YamlText.Pair(YamlText.Scalar(id), NewEntry(values)));
            if (edit.JoinedTo is { } other)
            {
                Append("arcs", isList: true,
                    $"{{from: {YamlText.Scalar(other)}, to: {YamlText.Scalar(id)}, two_way: true}}");
            }

            return;
        }

        var index = document.IndexOf(id);
        var section = Section("waypoints")!;
        var (key, entry) = Array.Find(YamlPatch.OwnEntries(section), own => own.Key.Text == id);
        if (key is null)
        {
            throw new EditException($"{Fault.Quote(id)} is merged in from elsewhere in the file; edit it there");
        }

        switch (edit.Action)
        {
            case "set":
                patch.SetAll(entry, values);
                break;
            case "rename":
                patch.Replace(key, YamlText.Scalar(edit.Name ?? ""));
                RenameUses(index, edit.Name ?? "");
                break;
            case "delete":
                patch.Remove(section, child => child == entry);
                var lanes =
                    document.Lanes.Where(lane => Ends(lane, index).Any()).Select(lane => lane.Entry).ToHashSet();
                if (lanes.Count > 0)
                {
                    patch.Remove(Section("arcs")!, lanes.Contains);
                }

                break;
            default:
                throw new EditException($"unknown action {Fault.Quote(edit.Action)}");
        }
    }

    private void EditLane(Edit edit)
    {
        var values = Values(edit, ArcSection.Keys);
        switch (edit.Action)
        {
            case "add":
                Append("arcs", isList: true, NewEntry(values));
                break;
            case "set" when Section("arcs") is not null:
                patch.SetAll(document.LaneAt(edit.Lane).Entry, values);
                break;
            case "delete" when Section("arcs") is { } list:
                var entry = document.LaneAt(edit.Lane).Entry;
                patch.Remove(list, child => child == entry);
                break;
            default:
                throw new EditException($"unknown action {Fault.Quote(edit.Action)}");
        }
    }

    /// <summary>Spells an edit's values, and raises the file's version if they need that.</summary>
    private List<(string Key, string? Flow)> Values(Edit edit, string[] keys)
    {
        if (edit.Values.Keys.Except(keys).FirstOrDefault() is { } unknown)
        {
            throw new EditException($"unknown key {Fault.Quote(unknown)}");
        }

        var needsTwo = edit.Values.Any(value => value.Value.ValueKind != JsonValueKind.Null
            && (ArcTraitsReader.Keys.Contains(value.Key) || value.Key == "stations"
                || (value.Key == "energy" && IsNegative(value.Value))));
        if (needsTwo && !(document.Root["version"] is { } version && version.TryNumber(out var number) && number >= 2))
        {
            if (document.Root.IsFlow)
            {
                patch.Set(document.Root, "version", "2");
            }
            else
            {
                patch.SetTopLevel(document.Root, "version", [" 2"], above: document.Root.Entries[0].Key);
            }
        }

        return [.. edit.Values.Select(
            value => (value.Key, value.Value.ValueKind == JsonValueKind.Null ? null : Spell(value.Value)))];
    }

    /// <summary>The keys of a lane that name a waypoint.</summary>
    private IEnumerable<string> Ends(Lane lane, int waypoint)
    {
        var arc = document.Roadmap.Arcs[lane.Arc];
        return new[] { arc.From == waypoint ? "from" : null, arc.To == waypoint ? "to" : null }.OfType<string>();
    }

    private void RenameUses(int waypoint, string name)
    {
        var roadmap = document.Roadmap;
        string NewId(int index) => index == waypoint ? name : roadmap.Waypoints[index].Id;
        var renamed = new Dictionary<string, string> { [roadmap.Waypoints[waypoint].Id] = name };
        foreach (var lane in document.Lanes.Where(lane => Ends(lane, waypoint).Any() && Section("arcs") is not null))
        {
            patch.SetAll(lane.Entry, [.. Ends(lane, waypoint).Select(key => (key, (string?)YamlText.Scalar(name)))]);
        }

        // A profile may avoid the waypoint, or an arc that it names by its ends.
        foreach (var arc in (int[])[.. roadmap.ArcsFrom(waypoint), .. roadmap.ArcsInto(waypoint)])
        {
            renamed[roadmap.ArcEnds(arc)] = $"{NewId(roadmap.Arcs[arc].From)}->{NewId(roadmap.Arcs[arc].To)}";
        }

        foreach (var (profile, entry) in document.Root["profiles"]?.Entries ?? [])
        {
            var avoided = roadmap.Settings.Profiles[profile.Text!].Avoid;
            if (avoided.Any(renamed.ContainsKey))
            {
                var names = avoided.Select(old => YamlText.Scalar(renamed.GetValueOrDefault(old, old)));
                patch.SetAll(entry, [("avoid", YamlText.Brackets(names))]);
            }
        }
    }

    private void Append(string key, bool isList, string flow)
    {
        Section(key);
        patch.Append(document.Root, key, isList, flow);
    }

    private YamlNode? Section(string key) => document.Root[key] is { IsAlias: true } or { IsMerged: true }
        ? throw new EditException($"'{key}' stands for another part of the file; write it out to edit it here")
        : document.Root[key];
}
