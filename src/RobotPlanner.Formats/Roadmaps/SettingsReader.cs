using System.Collections.Immutable;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats;

/// <summary>Reads all of a roadmap's top level but its waypoints and arcs.</summary>
internal sealed class SettingsReader
{
    public static readonly string[] Keys =
        ["version", "frame", "unit", "membership", "energy_model", "waypoints", "arcs", "metadata"];

    public static readonly string[] ModelKeys = ["per_metre", "per_metre_climbed", "per_floor_change", "surfaces"];

    private readonly FaultList faults;
    private readonly MembershipHeights? heights;

    public SettingsReader(YamlFields root, MetadataReader metadata, FaultList faults)
    {
        this.faults = faults;
        if (root["version"] is { } version
            && !(version.TryNumber(out var number) && number == RoadmapFile.FormatVersion))
        {
            faults.Error(
                version.Position, $"expected version {RoadmapFile.FormatVersion}, found {version.Description}");
        }

        var defaults = new RoadmapSettings();
        heights = root["membership"] is { } membership ? ReadHeights(membership) : defaults.Heights;
        MentionsModel = root.Mentions("energy_model", Keys);
        Settings = new RoadmapSettings
        {
            Frame = root.Name("frame") ?? defaults.Frame,
            Unit = root.Name("unit") ?? defaults.Unit,
            Heights = heights ?? defaults.Heights,
            EnergyModel = root["energy_model"] is { } model ? ReadModel(model) : null,
            Metadata = metadata.Read(root),
        };
    }

    /// <summary>The settings, with defaults in place of faulty values.</summary>
    public RoadmapSettings Settings { get; }

    /// <summary>Whether the file has an energy model, if only a faulty one.</summary>
    public bool MentionsModel { get; }

    /// <summary>Warns of an energy whose lower trapezoid is not under its upper one.</summary>
    public void CheckNesting(in FuzzyEnergy energy, TextPosition at)
    {
        if (heights is { } known && !energy.IsNested(known))
        {
            faults.Warn(at, EnergyReader.PokesOut);
        }
    }

    private MembershipHeights? ReadHeights(YamlNode node)
    {
        if (YamlFields.Open(node, "the membership heights", EnergyReader.Keys, faults) is not { } fields)
        {
            return null;
        }

        double? Height(string key) => fields.Mentions(key, EnergyReader.Keys) ? fields.Number(key) : 1;
        if ((Height("lower"), Height("upper")) is not ({ } lower, { } upper) || node.Entries.Length > 2)
        {
            return null;
        }

        if (MembershipHeights.TryCreate(lower, upper, out var read, out var error))
        {
            return read;
        }

        faults.Error(node.Position, error);
        return null;
    }

    // A faulty part gives way to a neutral one, so that the arcs can still be checked against the rest.
    private EnergyModel? ReadModel(YamlNode node)
    {
        if (YamlFields.Open(node, "the energy model", ModelKeys, faults) is not { } fields)
        {
            return null;
        }

        if (!fields.Mentions("per_metre", ModelKeys))
        {
            faults.Error(node.Position, "expected 'per_metre' in the energy model");
        }

        FuzzyEnergy Rate(string key)
        {
            if (fields[key] is not { } value || EnergyReader.Read(value, key, faults) is not { } energy)
            {
                return FuzzyEnergy.Zero;
            }

            CheckNesting(energy, value.Position);
            return energy;
        }

        return new EnergyModel(Rate("per_metre"))
        {
            PerMetreClimbed = Rate("per_metre_climbed"),
            PerFloorChange = Rate("per_floor_change"),
            Surfaces = ReadSurfaces(fields["surfaces"]),
        };
    }

    private ImmutableDictionary<string, double> ReadSurfaces(YamlNode? node)
    {
        var surfaces = ImmutableDictionary.CreateBuilder<string, double>();
        if (node is { Kind: not YamlKind.Mapping, IsEmpty: false })
        {
            faults.Error(
                node.Position, $"expected 'surfaces' as a mapping of names to factors, found {node.Description}");
        }

        YamlNode? before = null;
        foreach (var (key, value) in node?.Entries ?? [])
        {
            if (before is not null && value.IsEmpty && DecimalComma.Join(before, key) is { } number)
            {
                faults.Error(before.Position, DecimalComma.Explain(number));
            }
            else if (YamlFields.Name(key, "a surface", faults) is { } name)
            {
                surfaces[name] = YamlFields.Number(value, name, 0, double.MaxValue, faults) ?? 1;
            }

            before = value;
        }

        return surfaces.ToImmutable();
    }
}
