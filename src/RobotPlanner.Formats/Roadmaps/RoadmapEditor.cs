using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats;

/// <summary>Changes energies in a roadmap's text, and leaves its comments, order and layout as they are.</summary>
internal static class RoadmapEditor
{
    /// <summary>
    /// States new energies. A two-way entry whose directions now differ becomes two entries that share its id, so
    /// every arc keeps its index. The result is read back and compared before it is returned.
    /// </summary>
    /// <param name="text">The roadmap file.</param>
    /// <param name="fileName">Its name in faults.</param>
    /// <param name="energies">The new energies, by index in <see cref="Roadmap.Arcs"/>.</param>
    public static ReadResult<string> SetEnergies(
        string text, string fileName, IReadOnlyDictionary<int, FuzzyEnergy> energies)
    {
        text = text.TrimStart('\uFEFF');
        var original = RoadmapFile.Parse(text, fileName);
        if (!original.Succeeded)
        {
            return new ReadResult<string>(null, original.Faults);
        }

        var arcs = original.Value.Arcs.ToBuilder();
        foreach (var (index, energy) in energies)
        {
            arcs[index] = arcs[index] with { Energy = energy, IsModelled = false };
        }

        var wanted = original.Value.WithArcs(arcs.DrainToImmutable());
        var faults = new FaultList(fileName);
        var edited = Edit(text, original.Value, wanted);
        if (edited is null || RoadmapFile.Parse(edited).Value is not { } reread || !Same(reread, wanted))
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
            Direction Take() => new(after.Arcs[next], IsChanged: !SamePrice(before.Arcs[next], after.Arcs[next++]));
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
        var list = reader.Read()!["arcs"];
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

            if (lane.Forward.IsChanged)
            {
                SetEnergy(patch, lane.Entry, lane.Forward.Arc.Energy);
            }
        }

        if (lane.IsSplit)
        {
            patch.InsertAfter(list, lane.Entry, Entries(lane).Last());
        }
    }

    private static void SetEnergy(YamlPatch patch, YamlNode entry, FuzzyEnergy energy)
    {
        if (entry["energy"] is { IsMerged: false } old && YamlPatch.OwnEntries(old).Length == 2)
        {
            patch.Set(old, "lower", RoadmapWriter.Spell(FuzzyEnergy.FromShape(energy.Lower)));
            patch.Set(old, "upper", RoadmapWriter.Spell(FuzzyEnergy.FromShape(energy.Upper)));
        }
        else
        {
            patch.Set(entry, "energy", RoadmapWriter.Spell(energy));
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
                "energy" => !direction.IsChanged,
                _ => true,
            };
            if (isKept)
            {
                yield return $"{key.Text}: {YamlText.Flow(value)}";
            }
        }

        if (direction.IsChanged)
        {
            yield return $"energy: {RoadmapWriter.Spell(direction.Arc.Energy)}";
        }
    }

    private static bool SamePrice(Arc one, Arc other) =>
        one.Energy == other.Energy && one.IsModelled == other.IsModelled;

    // Metadata has no equality of its own, so the written forms are compared.
    private static bool Same(Roadmap one, Roadmap other) =>
        BareArcs(one).SequenceEqual(BareArcs(other)) && Written(one) == Written(other);

    private static IEnumerable<Arc> BareArcs(Roadmap roadmap) =>
        roadmap.Arcs.Select(arc => arc with { Metadata = null });

    private static string Written(Roadmap roadmap)
    {
        using var writer = new StringWriter();
        RoadmapWriter.Write(roadmap, writer);
        return writer.ToString();
    }

    private sealed record Direction(Arc Arc, bool IsChanged);

    /// <summary>An entry of the file and the arcs that it is to give.</summary>
    private sealed record Lane(YamlNode Entry, Direction Forward, Direction? Back)
    {
        public bool IsChanged => Forward.IsChanged || Back is { IsChanged: true };

        public bool IsSplit => Back is not null && IsChanged && !SamePrice(Forward.Arc, Back.Arc);
    }
}
