using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats;

/// <summary>
/// Knows what needs format 2. A file that uses any of it must say so, since an earlier release then asks for an
/// upgrade where it would otherwise report unknown keys.
/// </summary>
internal sealed class FormatVersions(FaultList faults)
{
    public const int Newest = 2;

    private (TextPosition At, string What)? firstUse;

    /// <summary>The lowest version that holds a roadmap.</summary>
    public static int Needed(Roadmap roadmap)
    {
        var settings = roadmap.Settings;
        return settings.TimeModel is not null || !settings.Profiles.IsEmpty || settings.Calibration is not null
            || settings.EnergyModel is { } model && model.PerMetreDescended != default
            || roadmap.Stations.Count > 0
            || roadmap.RecoversEnergy || roadmap.Arcs.Any(arc => arc.IsReverse || arc.HasTraits) ? 2 : 1;
    }

    /// <summary>
    /// Notes a use of format 2. The version may stand anywhere in the file, so it is checked at the end.
    /// </summary>
    public void Use(TextPosition at, string what) => firstUse ??= (at, what);

    /// <summary>Notes whichever of some keys of format 2 are there, and returns whether any is.</summary>
    public bool Use(YamlFields fields, params ReadOnlySpan<string> keys)
    {
        foreach (var key in keys)
        {
            if (fields[key] is { } value)
            {
                Use(value.Position, $"'{key}'");
                return true;
            }
        }

        return false;
    }

    /// <summary>Holds what was used to the version that the file states.</summary>
    public void Check(YamlNode? version)
    {
        var number = 1.0;
        if (version is not null && !(version.TryNumber(out number) && number is 1 or Newest))
        {
            faults.Error(version.Position, $"expected version 1 or {Newest}, found {version.Description}");
        }
        else if (number == 1 && firstUse is var (at, what))
        {
            faults.Error(at, $"{what} needs 'version: 2' at the top of the file");
        }
    }
}
