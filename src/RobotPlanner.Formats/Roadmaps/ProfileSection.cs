using System.Collections.Immutable;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats;

/// <summary>Reads the profiles, and checks what they avoid once the roadmap is known.</summary>
internal static class ProfileSection
{
    public static readonly string[] Keys = ["energy_factor", "time_factor", "avoid"];

    public static ImmutableDictionary<string, Profile> Read(YamlNode? section, FaultList faults)
    {
        if (section is { Kind: not YamlKind.Mapping, IsEmpty: false })
        {
            faults.Error(section.Position, "expected 'profiles' as a mapping from names, such as "
                + $"'loaded: {{energy_factor: 1.4}}', found {section.Description}");
        }

        var profiles = ImmutableDictionary.CreateBuilder<string, Profile>();
        foreach (var (key, value) in section?.Entries ?? [])
        {
            if (YamlFields.Name(key, "a profile", faults) is not { } name)
            {
                continue;
            }

            var fields = value.IsNull ? null : YamlFields.Open(value, "a profile", Keys, faults);
            profiles[name] = new Profile
            {
                EnergyFactor = fields?.Number("energy_factor", Profile.MinFactor, Profile.MaxFactor) ?? 1,
                TimeFactor = fields?.Number("time_factor", Profile.MinFactor, Profile.MaxFactor) ?? 1,
                Avoid = fields is null ? [] : ArcTraitsReader.Names(fields.Value, "avoid", faults),
            };
        }

        return profiles.ToImmutable();
    }

    /// <summary>A misspelt name would let a robot drive where it must not, so it is an error.</summary>
    public static void CheckAvoided(YamlNode? section, Roadmap roadmap, FaultList faults)
    {
        var hints = new Suggestions(roadmap.ArcNames.Concat(roadmap.Waypoints.Select(waypoint => waypoint.Id)));
        var lists = (section?.Entries ?? []).Select(profile => profile.Value["avoid"]).OfType<YamlNode>();
        foreach (var item in lists.Where(list => !list.IsNull)
            .SelectMany(list => list.Text is null ? list.Items : [list]))
        {
            if (item.Text is { } name && !roadmap.TryFindWaypoint(name, out _) && roadmap.FindArcs(name).IsEmpty)
            {
                faults.Error(item.Position, $"{Fault.Quote(name)} names no waypoint, arc or group{hints.Hint(name)}");
            }
        }
    }
}
