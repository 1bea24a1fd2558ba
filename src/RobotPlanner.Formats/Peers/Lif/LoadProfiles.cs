using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Formats.Peers.Lif;

/// <summary>
/// Turns load restrictions into profiles: <c>unloaded</c>, <c>loaded</c> for a load of unknown kind, and
/// <c>loaded_SET</c> for each load set that the file names.
/// </summary>
internal sealed class LoadProfiles
{
    private readonly RoadmapDraft draft;
    private readonly List<(string Group, Func<YamlNode, bool> IsBarredBy)> profiles = [];

    /// <param name="entries">What all nodes and edges say for the vehicle types in question.</param>
    /// <param name="draft">Takes the profiles and the warnings.</param>
    public LoadProfiles(IEnumerable<YamlNode> entries, RoadmapDraft draft)
    {
        this.draft = draft;
        var restrictions = Restrictions(entries);
        if (restrictions.Count == 0)
        {
            return;
        }

        profiles.Add((draft.AddProfile("unloaded"), load => load.Flag("unloaded") == false));
        profiles.Add((draft.AddProfile("loaded"), load => load.Flag("loaded") == false || Sets(load).Any()));
        foreach (var set in restrictions.SelectMany(Sets).Distinct())
        {
            profiles.Add((
                draft.AddProfile($"loaded_{set}"),
                load => load.Flag("loaded") == false || !Sets(load).DefaultIfEmpty(set).Contains(set)));
        }
    }

    /// <summary>Puts an arc in the groups of the profiles that its edge, or a node at its ends, keeps off.</summary>
    public Arc ApplyTo(Arc arc, string name, YamlNode[] ofEdge, IEnumerable<YamlNode> ofNodes)
    {
        var restrictions = Restrictions(ofEdge.Concat(ofNodes));
        if (restrictions.Count == 0)
        {
            return arc;
        }

        var isClosed = ofEdge.Length > 0 && Array.TrueForAll(ofEdge, entry =>
            entry["loadRestriction"] is var load && load.Flag("loaded") == false && load.Flag("unloaded") == false);
        var cause = isClosed
            ? "closed edges that allow neither loaded nor unloaded vehicles"
            : "load restrictions, which hold for requests that name a profile such as 'loaded', on edges";
        draft.Remark(restrictions[0], cause, name);
        var barred = profiles.Where(profile => restrictions.Any(profile.IsBarredBy));
        return arc with { IsClosed = isClosed, Groups = [.. barred.Select(profile => profile.Group)] };
    }

    private static List<YamlNode> Restrictions(IEnumerable<YamlNode> entries) =>
        [.. entries.Select(entry => entry.Optional("loadRestriction")).OfType<YamlNode>()
            .Where(load => load.Flag("loaded") == false || load.Flag("unloaded") == false || Sets(load).Any())];

    private static IEnumerable<string> Sets(YamlNode load) => load.List("loadSetNames").Select(set => set.Name());
}
