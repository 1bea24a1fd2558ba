using System.Collections.Immutable;
using System.Runtime.InteropServices;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;

namespace RobotPlanner.Nodes.Live;

/// <summary>The net effect of all updates so far, laid over whatever the roadmap file says. Immutable.</summary>
/// <param name="Closures">True for closed; false for open although the file has it closed.</param>
/// <param name="Prices">The new energies.</param>
internal sealed record ArcOverrides(OverrideList<bool> Closures, OverrideList<FuzzyEnergy> Prices)
{
    public static ArcOverrides None { get; } = new(OverrideList<bool>.Empty, OverrideList<FuzzyEnergy>.Empty);

    /// <summary>Whether any price can be negative.</summary>
    public bool RecoversEnergy => Prices.Entries.Any(entry => entry.Value?.BestCase < 0);

    /// <summary>The names that updates used and <paramref name="file"/> lacks.</summary>
    public ImmutableArray<string> Unmatched(Roadmap file) =>
        [.. Closures.Unmatched(file).Union(Prices.Unmatched(file))];

    /// <summary>The roadmap to plan on. Arcs keep their indices.</summary>
    /// <exception cref="GainingCycleException">The prices make a cycle gain energy.</exception>
    public Roadmap ApplyTo(Roadmap file)
    {
        var closures = Closures.Resolve(file);
        var prices = Prices.Resolve(file);
        if (closures.Count + prices.Count == 0)
        {
            return file;
        }

        var arcs = file.Arcs.ToArray();
        foreach (var (arc, closed) in closures)
        {
            arcs[arc] = arcs[arc] with { IsClosed = closed };
        }

        foreach (var (arc, energy) in prices)
        {
            arcs[arc] = arcs[arc] with { Energy = energy, IsModelled = false };
        }

        return file.WithArcs(ImmutableCollectionsMarshal.AsImmutableArray(arcs));
    }

    /// <summary>Takes a whole update, or refuses it and hands back these overrides unchanged.</summary>
    public UpdateResult TryUpdate(ArcUpdate update, Roadmap file, out ArcOverrides updated)
    {
        updated = this;
        if (FindFault(update, file) is { } fault)
        {
            return fault;
        }

        // Reopening what the file has open only forgets the closure, so that a later "closed: true" there counts.
        var closedInFile = update.Reopen.ToLookup(name => file.FindArcs(name).Any(arc => file.Arcs[arc].IsClosed));
        var (closures, prices) = update.ResetAll ? None : this;
        var next = new ArcOverrides(
            closures.Without(update.Reset.Concat(closedInFile[false]), file)
                .With(closedInFile[true].Select(name => (name, false)))
                .With(update.Close.Select(name => (name, true))),
            prices.Without(update.Reset, file).With(update.Reprice));

        // Closed arcs count towards a cycle, so only an update of prices can make one.
        var changesPrices = update.Reprice.Count + update.Reset.Count > 0;
        if (changesPrices && next.FindGainingCycle(file) is { } cycle)
        {
            return new(UpdateStatus.InvalidRequest, $"with these prices, {cycle}");
        }

        updated = next;
        return new UpdateResult(UpdateStatus.Ok);
    }

    /// <summary>Describes a cycle that would gain energy with these prices on a roadmap; null for none.</summary>
    public string? FindGainingCycle(Roadmap file)
    {
        try
        {
            if (!Prices.Entries.IsEmpty && (file.RecoversEnergy || RecoversEnergy))
            {
                _ = ApplyTo(file);
            }

            return null;
        }
        catch (GainingCycleException cycle)
        {
            return cycle.Message;
        }
    }

    private UpdateResult? FindFault(ArcUpdate update, Roadmap file)
    {
        var unmatched = Unmatched(file).ToHashSet();
        var unknown = update.Close.Concat(update.Reopen).Concat(update.Reprice.Select(price => price.Arc))
            .Concat(update.Reset.Where(name => !unmatched.Contains(name)))
            .FirstOrDefault(name => file.FindArcs(name).IsEmpty);
        if (unknown is not null)
        {
            var hint = unmatched.Contains(unknown)
                ? "; it has left the roadmap, and 'reset' forgets its updates"
                : Suggest(unknown, file);
            return new(UpdateStatus.UnknownArc, $"unknown arc {Fault.Quote(unknown)}{hint}");
        }

        var closing = update.Close.SelectMany(name => file.FindArcs(name)).ToHashSet();
        if (update.Reopen.FirstOrDefault(name => file.FindArcs(name).Any(closing.Contains)) is { } both)
        {
            return new(UpdateStatus.InvalidRequest, $"arc {Fault.Quote(both)} is both closed and reopened");
        }

        return null;
    }

    private static string Suggest(string name, Roadmap file)
    {
        var arrow = name.IndexOf("->", StringComparison.Ordinal);
        if (arrow < 0)
        {
            return file.TryFindWaypoint(name, out _)
                ? "; that is a waypoint, and an arc is named by its id or as from->to"
                : Spelling.Hint(name, file.ArcNames);
        }

        // Only arcs at an end that is spelt right are offered, which spares naming every arc of a large roadmap.
        int[] near =
        [
            .. file.TryFindWaypoint(name[..arrow].Trim(), out var from) ? file.ArcsFrom(from) : [],
            .. file.TryFindWaypoint(name[(arrow + 2)..].Trim(), out var to) ? file.ArcsInto(to) : [],
        ];
        return Spelling.Hint(name, near.Select(file.ArcEnds));
    }
}
