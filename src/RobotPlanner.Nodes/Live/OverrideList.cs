using System.Collections.Immutable;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Nodes.Live;

/// <summary>A value that replaces the file's on the arcs of one name.</summary>
/// <param name="Arc">The name as the caller gave it, since indices do not survive a reload.</param>
/// <param name="Value">Null where the file holds again for part of what an earlier entry names.</param>
internal readonly record struct ArcOverride<T>(string Arc, T? Value)
    where T : struct;

/// <summary>Overrides of one property of arcs, in order: where names overlap, the later wins. Immutable.</summary>
/// <remarks>A name stands at most once, so the list cannot outgrow the roadmap however many updates arrive.</remarks>
internal sealed class OverrideList<T>(ImmutableArray<ArcOverride<T>> entries)
    where T : struct
{
    public static OverrideList<T> Empty { get; } = new([]);

    public ImmutableArray<ArcOverride<T>> Entries { get; } = entries;

    /// <summary>The names that have a value, but no arc in <paramref name="roadmap"/>.</summary>
    public IEnumerable<string> Unmatched(Roadmap roadmap) =>
        Entries.Where(entry => entry.Value is not null && roadmap.FindArcs(entry.Arc).IsEmpty).Select(e => e.Arc);

    /// <summary>The value in force for each overridden arc, by index.</summary>
    public Dictionary<int, T> Resolve(Roadmap roadmap)
    {
        var values = new Dictionary<int, T>();
        foreach (var entry in Entries)
        {
            foreach (var arc in roadmap.FindArcs(entry.Arc))
            {
                if (entry.Value is { } value)
                {
                    values[arc] = value;
                }
                else
                {
                    values.Remove(arc);
                }
            }
        }

        return values;
    }

    /// <summary>Adds overrides, in place of any earlier ones of the same names.</summary>
    public OverrideList<T> With(IEnumerable<(string Arc, T Value)> changes) =>
        new([.. Entries.Concat(changes.Select(change => new ArcOverride<T>(change.Arc, change.Value)))
            .Reverse().DistinctBy(entry => entry.Arc).Reverse()]);

    /// <summary>Lets the file hold again for the arcs of these names, whatever names they were overridden by.</summary>
    public OverrideList<T> Without(IEnumerable<string> arcNames, Roadmap roadmap)
    {
        var names = arcNames.Distinct().ToList();
        if (names.Count == 0)
        {
            return this;
        }

        var named = names.ToHashSet();
        var freed = names.SelectMany(name => roadmap.FindArcs(name)).ToHashSet();
        var kept = Entries.RemoveAll(entry => named.Contains(entry.Arc)
            || (entry.Value is not null && roadmap.FindArcs(entry.Arc) is [_, ..] arcs && arcs.All(freed.Contains)));

        // An entry that also names other arcs has to stay, so the freed ones are masked.
        var held = new OverrideList<T>(kept).Resolve(roadmap);
        var masks = names.Where(name => roadmap.FindArcs(name).Any(held.ContainsKey));
        var all = kept.Concat(masks.Select(name => new ArcOverride<T>(name, null)));
        return new([.. all.SkipWhile(entry => entry.Value is null)]);
    }
}
