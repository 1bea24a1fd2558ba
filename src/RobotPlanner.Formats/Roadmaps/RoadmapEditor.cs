using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats;

/// <summary>Writes a fit into a roadmap's text, and leaves its comments, order and layout as they are.</summary>
internal static class RoadmapEditor
{
    /// <summary>
    /// States new energies, times and calibration, and raises the version where they need that. A two-way entry whose
    /// directions now differ becomes two entries that share its id, so every arc keeps its index. The result is read
    /// back and compared before it is returned.
    /// </summary>
    /// <param name="text">The roadmap file, in which arcs may still lack an energy.</param>
    /// <param name="fileName">Its name in faults.</param>
    /// <param name="wanted">The file's roadmap with those changes, and no others.</param>
    public static ReadResult<string> Restate(string text, string fileName, Roadmap wanted)
    {
        text = text.TrimStart('\uFEFF');
        var reading = new FaultList(fileName);
        if (RoadmapReader.Parse(text, reading, allowUnpriced: true) is not { } original)
        {
            return reading.ToResult<string>(null);
        }

        var faults = new FaultList(fileName);
        foreach (var (index, arc) in wanted.Arcs.Index())
        {
            if (arc.IsModelled && wanted.Settings.EnergyModel is null)
            {
                faults.Error(
                    original.Arcs[index],
                    $"{Fault.Quote(wanted.ArcEnds(index))} has no energy, and neither it nor an arc like it was "
                    + "measured; give it an 'energy', or the roadmap an 'energy_model'");
            }
        }

        var edited = faults.HasErrors ? null : Edit(text, original.Roadmap, wanted);
        if (!faults.HasErrors && !ReadsAs(edited, wanted))
        {
            faults.Error(default, "the energies cannot be changed without changing something else; "
                + "write the arcs out as a list of their own under 'arcs'");
        }

        return faults.ToResult(edited);
    }

    private static string? Edit(string text, Roadmap before, Roadmap after)
    {
        var patch = new YamlPatch(text);
        var changes = new List<Lane>();
        var next = 0;
        Lane NextLane(YamlNode entry)
        {
            var twoWay = entry["two_way"] is { } flag && flag.TryBoolean(out var value) && value;
            Direction Take() => new(before.Arcs[next], after.Arcs[next++]);
            return new Lane(entry, Take(), twoWay ? Take() : null);
        }

        void Keep(YamlNode entry)
        {
            if (NextLane(entry) is { IsChanged: true } lane)
            {
                changes.Add(lane);
            }
        }

        var reader = new YamlReader(() => new StringReader(text), new FaultList(""))
        {
            OnAlias = patch.NoteAlias,
            Divert = (key, _) => key switch
            {
                "arcs" => (_, entry) => Keep(entry),
                "waypoints" => Discard,
                _ => null,
            },
        };
        var root = reader.Read()!;
        EditSettings(patch, root, before, after);
        var list = root["arcs"];
        if (list is { IsAlias: true })
        {
            var entries = list.Items.Select(NextLane).SelectMany(Entries);
            patch.Replace(list, YamlText.Brackets(entries.Select(YamlText.Braces)));
        }
        else if (list is not null)
        {
            Array.ForEach(list.Items, Keep);
            changes.ForEach(lane => Edit(patch, list, lane));
        }

        return patch.Apply();
    }

    private static void EditSettings(YamlPatch patch, YamlNode root, Roadmap before, Roadmap after)
    {
        if (YamlPatch.OwnEntries(root) is not [var first, ..] own)
        {
            return;
        }

        var version = root["version"] is { } stated && stated.TryNumber(out var number) ? number : 1;
        if (FormatVersions.Needed(after) is var needed && needed > version)
        {
            Set("version", YamlText.Number(needed), null, first.Key);
        }

        if (after.Settings.Calibration is var calibration && calibration != before.Settings.Calibration)
        {
            Set(
                "calibration",
                calibration is null ? "{}" : CalibrationSection.Flow(calibration),
                calibration is null ? null : CalibrationSection.Lines(calibration),
                own.FirstOrDefault(entry => entry.Key.Text == "waypoints", first).Key);
        }

        void Set(string key, string flow, IEnumerable<string>? block, YamlNode above)
        {
            if (root.IsFlow)
            {
                patch.Set(root, key, flow);
            }
            else
            {
                patch.SetTopLevel(root, key, block?.Prepend("") ?? [$" {flow}"], above);
            }
        }
    }

    private static void Discard(YamlNode? key, YamlNode value)
    {
        // The waypoints are not edited, so they need not be held.
    }

    private static void Edit(YamlPatch patch, YamlNode list, Lane lane)
    {
        if (YamlPatch.OwnEntries(lane.Entry).Length == 0)
        {
            patch.Replace(lane.Entry, YamlText.Braces(Entries(lane).First()));
        }
        else
        {
            if (lane.IsSplit && !patch.TryRemove(lane.Entry, "two_way"))
            {
                patch.Set(lane.Entry, "two_way", "false");
            }

            foreach (var (key, value) in lane.Forward.Changes)
            {
                SetNumber(patch, lane.Entry, key, value);
            }
        }

        if (lane.IsSplit)
        {
            patch.InsertAfter(list, lane.Entry, Entries(lane).Last());
        }
    }

    private static void SetNumber(YamlPatch patch, YamlNode entry, string key, FuzzyEnergy value)
    {
        if (entry[key] is { IsMerged: false } old && YamlPatch.OwnEntries(old).Length == 2)
        {
            patch.Set(old, "lower", RoadmapWriter.Spell(FuzzyEnergy.FromShape(value.Lower)));
            patch.Set(old, "upper", RoadmapWriter.Spell(FuzzyEnergy.FromShape(value.Upper)));
        }
        else
        {
            patch.Set(entry, key, RoadmapWriter.Spell(value));
        }
    }

    // The one or two entries that a lane becomes, with every key spelt out.
    private static IEnumerable<IEnumerable<string>> Entries(Lane lane)
    {
        yield return Pairs(lane, lane.Forward, reversed: false);
        if (lane.IsSplit)
        {
            yield return Pairs(lane, lane.Back!, reversed: true);
        }
    }

    private static IEnumerable<string> Pairs(Lane lane, Direction direction, bool reversed)
    {
        yield return $"from: {YamlText.Flow(lane.Entry[reversed ? "to" : "from"]!)}";
        yield return $"to: {YamlText.Flow(lane.Entry[reversed ? "from" : "to"]!)}";
        foreach (var (key, value) in lane.Entry.Entries)
        {
            var isKept = key.Text switch
            {
                "from" or "to" => false,
                "two_way" => !lane.IsSplit,
                _ => direction.Changes.All(change => change.Key != key.Text),
            };
            if (isKept)
            {
                yield return reversed && key.Text == "shape"
                    ? $"shape: {YamlText.Brackets(Enumerable.Reverse(value.Items).Select(YamlText.Flow))}"
                    : $"{key.Text}: {YamlText.Flow(value)}";
            }
        }

        foreach (var (key, value) in direction.Changes)
        {
            yield return $"{key}: {RoadmapWriter.Spell(value)}";
        }
    }

    private static FuzzyEnergy? StatedEnergy(Arc arc) => arc.IsModelled ? null : arc.Energy;

    // Metadata has no equality of its own, so the written forms are compared.
    private static bool ReadsAs(string? text, Roadmap wanted) =>
        text is not null && RoadmapFile.Parse(text).Value is { } read
        && BareArcs(read).SequenceEqual(BareArcs(wanted)) && Written(read) == Written(wanted);

    private static IEnumerable<Arc> BareArcs(Roadmap roadmap) =>
        roadmap.Arcs.Select(arc => arc with { Metadata = null });

    private static string Written(Roadmap roadmap)
    {
        using var writer = new StringWriter();
        RoadmapWriter.Write(roadmap, writer);
        return writer.ToString();
    }

    /// <summary>One arc of an entry, as it is and as it is to be.</summary>
    private sealed record Direction(Arc Before, Arc After)
    {
        /// <summary>The keys that get a new value.</summary>
        public IEnumerable<(string Key, FuzzyEnergy Value)> Changes
        {
            get
            {
                if (StatedEnergy(After) is { } energy && energy != StatedEnergy(Before))
                {
                    yield return ("energy", energy);
                }

                if (After.Time is { } time && time != Before.Time)
                {
                    yield return ("time", time);
                }
            }
        }
    }

    /// <summary>An entry of the file and the arcs that it is to give.</summary>
    private sealed record Lane(YamlNode Entry, Direction Forward, Direction? Back)
    {
        public bool IsChanged => Forward.Changes.Any() || Back?.Changes.Any() == true;

        public bool IsSplit => Back is not null
            && (StatedEnergy(Forward.After) != StatedEnergy(Back.After) || Forward.After.Time != Back.After.Time);
    }
}
