using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Peers;
using RobotPlanner.Formats.Yaml;

namespace RobotPlanner.Editor.Editing;

/// <summary>
/// One version of a roadmap's text, and what it means. It has no errors, but may have no waypoint yet.
/// </summary>
internal sealed class Document
{
    private readonly List<(YamlNode Alias, YamlNode Target)> aliases = [];

    /// <exception cref="EditException">The text has errors.</exception>
    public Document(string text, string name)
    {
        Text = text;
        Faults = new FaultList(name);
        Source = RoadmapReader.Parse(text, Faults, allowEmpty: true)
            ?? throw new EditException(string.Join('\n', Faults.ToResult<Roadmap>(null).Errors));
        var reader = new YamlReader(() => new StringReader(text), Faults)
        {
            OnAlias = (alias, target) => aliases.Add((alias, target)),
        };
        Root = reader.Read() ?? throw new EditException(string.Join('\n', Faults.ToResult<Roadmap>(null).Errors));

        var arc = 0;
        Lanes = Array.ConvertAll(Root["arcs"]?.Items ?? [], entry =>
        {
            var isTwoWay = entry["two_way"] is { } flag && flag.TryBoolean(out var value) && value;
            var lane = new Lane(entry, arc, isTwoWay);
            arc += isTwoWay ? 2 : 1;
            return lane;
        });
    }

    /// <summary>The text of a roadmap that has nothing in it yet.</summary>
    public static string EmptyText
    {
        get
        {
            var start = StarterModel.Price([], [], new RoadmapSettings());
            using var writer = new StringWriter();
            RoadmapWriter.WriteHead(start, writer, new RoadmapComments { EnergyModel = StarterModel.Comment });
            return $"{writer}\nwaypoints:\n\narcs:\n";
        }
    }

    public string Text { get; }

    /// <summary>Its warnings, to which the checks add theirs.</summary>
    public FaultList Faults { get; }

    public RoadmapSource Source { get; }

    public Roadmap Roadmap => Source.Roadmap;

    public YamlNode Root { get; }

    /// <summary>The entries under <c>arcs</c>, in order.</summary>
    public Lane[] Lanes { get; }

    /// <exception cref="EditException">There is no such lane.</exception>
    public Lane LaneAt(int index) => Lanes.ElementAtOrDefault(index) ?? throw new EditException("that lane is gone");

    /// <exception cref="EditException">There is no such waypoint.</exception>
    public int IndexOf(string? id) => id is not null && Roadmap.TryFindWaypoint(id, out var index)
        ? index
        : throw new EditException($"there is no waypoint {Fault.Quote(id ?? "")}");

    /// <summary>Starts a set of changes to the text.</summary>
    public YamlPatch NewPatch()
    {
        var patch = new YamlPatch(Text);
        aliases.ForEach(use => patch.NoteAlias(use.Alias, use.Target));
        return patch;
    }
}

/// <summary>An entry under <c>arcs</c>, and the index of its first arc.</summary>
internal sealed record Lane(YamlNode Entry, int Arc, bool IsTwoWay);
