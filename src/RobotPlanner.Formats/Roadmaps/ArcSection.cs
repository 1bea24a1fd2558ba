using System.Collections.Immutable;
using System.Runtime.InteropServices;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats;

/// <summary>Reads the arcs, and joins and prices them once the whole file is known.</summary>
internal sealed class ArcSection(
    WaypointSection waypoints, MetadataReader metadata, FormatVersions versions, FaultList faults)
{
    public static readonly string[] Keys =
        ["from", "to", "id", "two_way", "energy", "length", "surface", "closed", .. ArcTraitsReader.Keys, "metadata"];

    // In blocks, since one growing list would hold up to three times the entries while it is copied.
    private const int BlockSize = 1 << 12;

    private static readonly Extras NoExtras = new(default, default);

    private readonly List<List<Entry>> blocks = [[]];
    private readonly ArcIds<TextPosition> ids = new();
    private int arcCount;

    private enum Pricing : byte
    {
        Stated,
        Modelled,
        Faulty,
    }

    /// <summary>Whether an arc with no energy, in a roadmap with no energy model, gets zero and is no error.</summary>
    public bool AllowsUnpriced { get; init; }

    public bool IsEmpty => arcCount == 0;

    public void Add(YamlNode node)
    {
        if (YamlFields.Open(node, "an arc", Keys, faults) is not { } fields)
        {
            return;
        }

        var (from, to) = (ReadEnd(node, fields, "from"), ReadEnd(node, fields, "to"));
        var twoWay = fields.Boolean("two_way") ?? false;
        var extras = ReadExtras(fields);
        if (extras.Arc.Id is { } id
            && ids.Claim(id, from.Symbol, to.Symbol, twoWay, fields["id"]!.Position) is { } first)
        {
            faults.Error(fields["id"]!.Position, YamlReader.Repeated("arc id", id, first));
        }

        var stated = fields["energy"];
        var energy = stated is null ? null : EnergyReader.Read(stated, "energy", faults, isSigned: true);
        if (energy is { BestCase: < 0 })
        {
            versions.Use(stated!.Position, "a negative energy");
        }

        var pricing = energy is not null ? Pricing.Stated
            : fields.Mentions("energy", Keys) ? Pricing.Faulty
            : extras.Arc.Length is null && fields.Mentions("length", Keys) ? Pricing.Faulty
            : Pricing.Modelled;
        if (blocks[^1].Count == BlockSize)
        {
            blocks.Add(new List<Entry>(BlockSize));
        }

        blocks[^1].Add(new Entry(
            energy ?? default, extras, from, to, node.Position, (stated ?? node).Position,
            pricing, twoWay, fields.Boolean("closed") ?? false));
        arcCount += twoWay ? 2 : 1;
    }

    /// <summary>Adds the arcs that were not streamed.</summary>
    public void AddRest(YamlNode? section)
    {
        if (section is { Kind: not YamlKind.Sequence, IsEmpty: false })
        {
            faults.Error(
                section.Position,
                $"expected 'arcs' as a list, such as '- {{from: a, to: b}}', found {section.Description}");
        }

        Array.ForEach(section?.Items ?? [], Add);
    }

    /// <summary>
    /// The directed arcs and their places, a two-way entry's reverse right after it. Whole if no error.
    /// </summary>
    public (ImmutableArray<Arc> Arcs, TextPosition[] Places) Resolve(SettingsReader settings)
    {
        var (arcs, places) = (new Arc[arcCount], new TextPosition[arcCount]);
        var waypointHints = new Suggestions(waypoints.Ids);
        var surfaceHints = new Suggestions(settings.Settings.EnergyModel?.Surfaces.Keys ?? []);
        var count = 0;
        foreach (var block in blocks)
        {
            foreach (ref readonly var entry in CollectionsMarshal.AsSpan(block))
            {
                var (from, to) = (Find(entry.From, waypointHints), Find(entry.To, waypointHints));
                var canPrice = CheckPricing(entry, settings, surfaceHints);
                if (from == WaypointSection.Undefined || to == WaypointSection.Undefined)
                {
                    continue;
                }

                if (from == to)
                {
                    faults.Warn(entry.At, $"self-loop at {Fault.Quote(waypoints[from].Id)}; it is never driven");
                }

                var arc = entry.Extras.Arc with
                {
                    From = from,
                    To = to,
                    Energy = entry.Energy,
                    IsModelled = entry.Pricing == Pricing.Modelled,
                    IsClosed = entry.IsClosed,
                };
                CheckPlaced(arc, entry.At, settings.Settings);
                var model = canPrice ? settings.Settings.EnergyModel : null;
                for (var direction = 0; direction < (entry.TwoWay ? 2 : 1); direction++)
                {
                    arcs[count] = Price(direction == 0 ? arc : arc.WayBack(), entry.At, ref model);
                    places[count++] = entry.At;
                }
            }
        }

        blocks.Clear();
        return (ImmutableCollectionsMarshal.AsImmutableArray(arcs), places);
    }

    private End ReadEnd(YamlNode arc, YamlFields fields, string key)
    {
        // Not through the fields, since a waypoint may be called null.
        if (arc[key] is not { } node)
        {
            if (!fields.Mentions(key, Keys))
            {
                faults.Error(arc.Position, $"expected '{key}' in an arc");
            }

            return new End(WaypointSection.Undefined, default);
        }

        var id = YamlFields.Name(node, key == "from" ? "'from'" : "'to'", faults);
        return new End(id is null ? WaypointSection.Undefined : waypoints.Symbol(id), node.Position);
    }

    private Extras ReadExtras(YamlFields fields)
    {
        var arc = versions.Use(fields, ArcTraitsReader.Keys) ? ArcTraitsReader.Read(fields, faults) : default;
        arc = arc with
        {
            Id = fields.Name("id"),
            Length = fields.Number("length", 0),
            Surface = fields.Name("surface"),
            Metadata = metadata.Read(fields),
        };
        return arc is { Id: null, Length: null, Surface: null, Metadata: null, HasTraits: false, IsReverse: false }
            ? NoExtras
            : new Extras(arc, fields["surface"]?.Position ?? default);
    }

    // With no waypoints at all, that one error is enough.
    private int Find(End end, Suggestions hints)
    {
        if (end.Symbol == WaypointSection.Undefined || waypoints.Count == 0)
        {
            return WaypointSection.Undefined;
        }

        var (id, index) = waypoints.Resolve(end.Symbol);
        if (index == WaypointSection.Undefined)
        {
            faults.Error(end.At, $"unknown waypoint {Fault.Quote(id)}{hints.Hint(id)}");
        }

        return index;
    }

    // Whether the energy model is to price the entry, and can.
    private bool CheckPricing(in Entry entry, SettingsReader settings, Suggestions hints)
    {
        switch (entry.Pricing, settings.Settings.EnergyModel)
        {
            case (Pricing.Stated, _):
                settings.CheckNesting(entry.Energy, entry.EnergyAt);
                return false;
            case (Pricing.Modelled, null) when !settings.MentionsModel && !AllowsUnpriced:
                faults.Error(entry.At, "expected an 'energy' in this arc, or an 'energy_model' to price it");
                return false;
            case (Pricing.Modelled, { Surfaces: var known })
            when entry.Extras.Arc.Surface is { } name && !known.ContainsKey(name):
                faults.Error(
                    entry.Extras.SurfaceAt,
                    $"surface {Fault.Quote(name)} is not in the energy model{hints.Hint(name)}");
                return false;
            default:
                return entry.Pricing == Pricing.Modelled;
        }
    }

    private void CheckPlaced(in Arc arc, TextPosition at, RoadmapSettings settings)
    {
        var unplaced = waypoints[waypoints[arc.From].Position is null ? arc.From : arc.To];
        var need = unplaced.Position is not null ? null
            : !arc.Shape.IsEmpty ? "cannot have a shape"
            : settings.TimeModel is not null && arc is { Time: null, Length: null } ? "needs a length or a time"
            : null;
        if (need is not null)
        {
            faults.Error(at, $"waypoint {Fault.Quote(unplaced.Id)} has no position, so the arc {need}");
        }
    }

    // A model that fails is dropped, so that the way back does not repeat the error.
    private Arc Price(in Arc arc, TextPosition at, ref EnergyModel? model)
    {
        if (model is null)
        {
            return arc;
        }

        var (start, end) = (waypoints[arc.From], waypoints[arc.To]);
        if (!model.TryPrice(start, end, arc.LengthBetween(start, end), arc.Surface, out var energy, out var error))
        {
            faults.Error(at, error);
            model = null;
        }

        return arc with { Energy = energy };
    }

    private readonly record struct End(int Symbol, TextPosition At);

    private readonly record struct Entry(
        FuzzyEnergy Energy,
        Extras Extras,
        End From,
        End To,
        TextPosition At,
        TextPosition EnergyAt,
        Pricing Pricing,
        bool TwoWay,
        bool IsClosed);

    /// <summary>What most arcs of a large roadmap do without, in an arc that has no ends or energy yet.</summary>
    private sealed record Extras(Arc Arc, TextPosition SurfaceAt);
}
