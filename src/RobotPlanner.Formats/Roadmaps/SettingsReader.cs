using System.Collections.Immutable;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats;

/// <summary>Reads all of a roadmap's top level but its waypoints and arcs.</summary>
internal sealed class SettingsReader
{
    public static readonly string[] Keys =
    [
        "version", "frame", "unit", "membership", "energy_model", "time_model", "profiles", "calibration",
        "waypoints", "arcs", "metadata",
    ];

    public static readonly string[] ModelKeys =
        ["per_metre", "per_metre_climbed", "per_metre_descended", "per_floor_change", "surfaces"];

    public static readonly string[] TimeModelKeys = ["per_metre", "per_floor_change"];

    private readonly FaultList faults;
    private readonly MembershipHeights? heights;

    public SettingsReader(YamlFields root, MetadataReader metadata, FormatVersions versions, FaultList faults)
    {
        this.faults = faults;
        versions.Use(root, "time_model", "profiles", "calibration");
        var defaults = new RoadmapSettings();
        heights = root["membership"] is { } membership ? ReadHeights(membership) : defaults.Heights;
        MentionsModel = root.Mentions("energy_model", Keys);
        Settings = new RoadmapSettings
        {
            Frame = root.Name("frame") ?? defaults.Frame,
            Unit = root.Name("unit") ?? defaults.Unit,
            Heights = heights ?? defaults.Heights,
            EnergyModel = root["energy_model"] is { } model ? ReadModel(model, versions) : null,
            TimeModel = root["time_model"] is { } times ? ReadTimeModel(times) : null,
            Profiles = ProfileSection.Read(root["profiles"], faults),
            Calibration = CalibrationSection.Read(root["calibration"], faults),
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
    private EnergyModel? ReadModel(YamlNode node, FormatVersions versions)
    {
        if (OpenModel(node, "the energy model", ModelKeys) is not { } fields)
        {
            return null;
        }

        versions.Use(fields, "per_metre_descended");
        return new EnergyModel(Rate(fields, "per_metre"))
        {
            PerMetreClimbed = Rate(fields, "per_metre_climbed"),
            PerMetreDescended = Rate(fields, "per_metre_descended", isSigned: true),
            PerFloorChange = Rate(fields, "per_floor_change"),
            Surfaces = ReadSurfaces(fields["surfaces"]),
        };
    }

    private TimeModel? ReadTimeModel(YamlNode node) => OpenModel(node, "the time model", TimeModelKeys) is { } fields
        ? new TimeModel(Rate(fields, "per_metre")) { PerFloorChange = Rate(fields, "per_floor_change") }
        : null;

    private YamlFields? OpenModel(YamlNode node, string what, string[] keys)
    {
        var fields = YamlFields.Open(node, what, keys, faults);
        if (fields?.Mentions("per_metre", keys) == false)
        {
            faults.Error(node.Position, $"expected 'per_metre' in {what}");
        }

        return fields;
    }

    private FuzzyEnergy Rate(YamlFields model, string key, bool isSigned = false)
    {
        if (model[key] is not { } value || EnergyReader.Read(value, key, faults, isSigned) is not { } rate)
        {
            return FuzzyEnergy.Zero;
        }

        CheckNesting(rate, value.Position);
        return rate;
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
